import { Download } from "lucide-react";
import { useMemo } from "react";
import { scoringOf } from "../../../notebook/clickhouse/scoring";
import type { RemoteSource } from "../../../notebook/clickhouse/source";
import { messageOf, plural } from "../../../runtime/errors";
import type { ModelFile } from "../../../runtime/format";
import type { RemoteRows } from "../../../tables/clickhouse/protocol";
import { download } from "../../download";
import { formatNumber } from "../../format";
import { clickHouseAddress } from "../../store/queries";
import { useCellState } from "../../store/states";
import { Button } from "../../widgets/Button";
import { CopyButton } from "../../widgets/CopyButton";
import { Dialog } from "../../widgets/Dialog";
import { Notes, Notice } from "../../widgets/Notice";
import { START_WITH, useCall } from "./call";
import "./Scoring.css";

/** The model's part is long and of no use to read. What is read and what is written stay in sight. */
const abridged = (statement: string) =>
  statement.replace(
    /(?<=\nWITH)\n[^]*?(?=\nSELECT \*)/,
    (model) => ` … the model, in ${plural(model.length, "character")} …`,
  );

interface ScoringProps {
  source: RemoteSource;
  model: ModelFile;
  onClose(): void;
}

export default function Scoring({ source: { cell, problem }, model, onClose }: ScoringProps) {
  const { table } = useCellState(cell.id).output;
  const { result } = cell;
  const into = `${cell.name}_scored`;
  const scoring = useMemo(() => {
    if (problem) return problem;
    if (!result || !table) return `"${cell.name}" has no rows now. Run its query first.`;
    try {
      return scoringOf(model, result.query, table.columns, into);
    } catch (error) {
      return messageOf(error);
    }
  }, [problem, result, table, model, into, cell.name]);
  return (
    <Dialog title="Score in ClickHouse" onClose={onClose}>
      {typeof scoring === "string" ? (
        <Notice tone="warning">{scoring}</Notice>
      ) : (
        <div className="scoring stack">
          <h3>The first rows, as ClickHouse scores them</h3>
          <Preview {...scoring} />
          <h3>Score all {plural(result!.total, "row")}</h3>
          <Statement {...scoring} into={into} />
        </div>
      )}
    </Dialog>
  );
}

type Parts = ReturnType<typeof scoringOf>;

function Preview({ preview, added }: Parts) {
  const { result, error } = useCall("preview", clickHouseAddress ? preview : undefined);
  if (!clickHouseAddress)
    return (
      <Notice>
        Not connected to ClickHouse. For a preview, start Modelpad with <code>{START_WITH}</code>.
      </Notice>
    );
  if (error) return <Notice tone="error">{error}</Notice>;
  return result ? <ScoredRows {...result} added={added} /> : <p className="muted">Asking ClickHouse…</p>;
}

function ScoredRows({ columns, rows, added }: RemoteRows & { added: string[] }) {
  const all = columns.map((column, at) => ({ ...column, at, isAdded: added.includes(column.name) }));
  const shown = all.toSorted((a, b) => Number(b.isAdded) - Number(a.isAdded));
  return (
    <div className="first-rows">
      <div tabIndex={0}>
        <table aria-label="Rows scored in ClickHouse">
          <thead>
            <tr>
              {shown.map(({ name, type, at }) => (
                <th key={at} data-type={type}>
                  {name}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map((values, row) => (
              <tr key={row}>
                {shown.map(({ type, at, isAdded }) => (
                  <td
                    key={at}
                    data-type={type}
                    data-added={isAdded}
                    className={values[at] === null ? "muted" : undefined}
                  >
                    {isAdded && type === "number"
                      ? formatNumber(Number(values[at] ?? NaN))
                      : (values[at] ?? "missing")}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}

function Statement({ statement, notes, into }: Parts & { into: string }) {
  return (
    <>
      <div className="row">
        <p className="muted">
          Modelpad only reads, so run this in your own client. It writes the rows and their predictions to a
          new table, <code>{into}</code>.
        </p>
        <CopyButton text={statement} />
        <Button icon={Download} onClick={() => download(`${into}.sql`, new Blob([statement]))}>
          Download
        </Button>
      </div>
      <Notes notes={notes} />
      <pre tabIndex={0} aria-label="The statement that writes all predictions">
        {abridged(statement)}
      </pre>
    </>
  );
}
