import type { ModelFile } from "../../runtime/format";
import { modelNotes, type DialectName } from "../limits";
import type { SqlExport } from "./to-sql";

const flagsOf = ({ limits }: SqlExport) =>
  Object.entries(limits).map(([name, value]) => `--${name}=${value}`);

/** What someone who runs the statement must know. */
export function sqlNotes(model: ModelFile, written: SqlExport): string[] {
  const flags = flagsOf(written);
  return [
    ...modelNotes(model),
    ...(flags.length > 0
      ? [`The statement is larger than ClickHouse allows by default. Run it with ${flags.join(" ")}.`]
      : []),
  ];
}

/** A command that writes the predictions as CSV. */
export function sqlLines(file: string, dialect: DialectName, written: SqlExport): string {
  if (dialect === "duckdb") return `duckdb my.duckdb -csv < ${file} > predictions.csv`;
  if (dialect === "postgres") return `psql my_database --csv -f ${file} > predictions.csv`;
  return ["clickhouse-client", ...flagsOf(written), `--format CSVWithNames < ${file} > predictions.csv`].join(
    " ",
  );
}
