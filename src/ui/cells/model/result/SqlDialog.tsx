import { useState, type SyntheticEvent } from "react";
import { DIALECTS, ENGINE_NAMES, type DialectName } from "../../../../export/limits";
import { messageOf } from "../../../../runtime/errors";
import type { ModelFile } from "../../../../runtime/format";
import { download } from "../../../download";
import { Button } from "../../../widgets/Button";
import { Dialog } from "../../../widgets/Dialog";
import { Field } from "../../../widgets/Field";
import { Notice } from "../../../widgets/Notice";
import { Select } from "../../../widgets/Select";
import { showUsage } from "../../usage/Usage";

interface SqlDialogProps {
  name: string;
  model: ModelFile;
  onClose(): void;
}

/** The next export is likely to be for the same database. */
const last = { dialect: "duckdb" as DialectName, table: "new_rows" };

async function exportSql(name: string, model: ModelFile, dialect: DialectName, table: string) {
  const { toSql } = await import("../../../../export/sql/to-sql");
  const { sqlLines, sqlNotes } = await import("../../../../export/sql/usage");
  const file = `${name}.${dialect}.sql`;
  const written = toSql(model, dialect, { table });
  download(file, new Blob([written.sql, "\n"], { type: "application/sql" }));
  showUsage({
    cell: name,
    heading: `Use it in ${ENGINE_NAMES[dialect]}`,
    lines: sqlLines(file, dialect, written),
    notes: [
      `To keep the predictions in the database, put the statement after CREATE TABLE … AS.`,
      ...sqlNotes(model, written),
    ],
  });
  Object.assign(last, { dialect, table });
}

export function SqlDialog({ name, model, onClose }: SqlDialogProps) {
  const [dialect, setDialect] = useState(last.dialect);
  const [table, setTable] = useState(last.table);
  const [problem, setProblem] = useState<string>();
  function submit(event: SyntheticEvent) {
    event.preventDefault();
    exportSql(name, model, dialect, table.trim()).then(onClose, (error) => setProblem(messageOf(error)));
  }
  return (
    <Dialog title="Export as SQL" onClose={onClose}>
      <form className="stack" onSubmit={submit}>
        <p>
          The statement gives a table's rows with their predictions. The table needs the model's columns, by
          name.
        </p>
        <div className="fields">
          <Field label="Table in the database">
            <input
              className="control"
              spellCheck={false}
              autoComplete="off"
              required
              value={table}
              onChange={(event) => setTable(event.target.value)}
            />
          </Field>
          <Field label="Database">
            <Select<DialectName>
              value={dialect}
              options={DIALECTS.map((value) => ({ value, label: ENGINE_NAMES[value] }))}
              onChange={setDialect}
            />
          </Field>
        </div>
        {problem && <Notice tone="error">{problem}</Notice>}
        <div className="row">
          <span className="spacer" />
          <Button type="submit" variant="primary">
            Download
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
