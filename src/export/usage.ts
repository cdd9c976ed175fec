import type { ModelFile } from "../runtime/format";
import type { DialectName } from "./limits";
import type { SqlExport } from "./sql/to-sql";

const STEPS_NOTE =
  "The training table was made by steps or SQL, which the export does not hold. New rows need the same.";

export const modelNotes = ({ reading }: ModelFile) => (reading?.sources ? [STEPS_NOTE] : []);

const flagsOf = ({ limits }: SqlExport) =>
  Object.entries(limits).map(([name, value]) => `--${name}=${value}`);

/** What someone who runs the statement must know. */
export function sqlNotes(model: ModelFile, dialect: DialectName, written: SqlExport): string[] {
  const flags = flagsOf(written);
  return [
    ...modelNotes(model),
    ...(flags.length > 0
      ? [`The statement is larger than ClickHouse allows by default. Run it with ${flags.join(" ")}.`]
      : []),
    ...(dialect === "postgres" && written.sql.length > 100_000
      ? ["Run SET jit = off first. Otherwise PostgreSQL may take longer to compile this than to run it."]
      : []),
  ];
}

/** A command that writes the predictions as CSV. */
export function sqlLines(file: string, dialect: DialectName, written: SqlExport): string {
  if (dialect === "duckdb") return `duckdb my.duckdb -csv < ${file} > predictions.csv`;
  if (dialect === "postgres")
    return `psql my_database --csv -q -c "SET jit = off" -f ${file} > predictions.csv`;
  return ["clickhouse-client", ...flagsOf(written), `--format CSVWithNames < ${file} > predictions.csv`].join(
    " ",
  );
}
