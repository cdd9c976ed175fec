import { ChevronLeft, ChevronRight, X } from "lucide-react";
import { useState } from "react";
import { predictedValue } from "../../../../models/explain/predictions";
import type { ColumnInfo } from "../../../../runtime/column";
import type { TableInfo } from "../../../../tables/types";
import { formatCount } from "../../../format";
import { formatValue } from "../../../grid/format-value";
import { IconButton } from "../../../widgets/Button";
import { byImportance } from "../why/by-importance";
import { ExplainedRow } from "../why/ExplainedRow";
import { Pending } from "../why/Pending";
import { idColumnsOf, NO_TABLE, readRow, type RowValues, type Subject } from "../why/subject";
import { useWork } from "../why/use-work";
import { formatPredicted } from "../why/wording";
import { FigureTable } from "./FigureTable";

const PAGE = 10;
const MAX_COLUMNS = 100;

/** Rows of the model's table. They may be only the first of `count`. */
export interface RowChoice {
  title: string;
  rows: number[];
  count?: number;
  /** The place of the target that they were chosen by, if their predictions are to be shown. */
  target?: number;
}

interface ChosenRowsProps {
  subject: Subject;
  choice: RowChoice;
  onClose(): void;
}

export function ChosenRows({ subject, choice, onClose }: ChosenRowsProps) {
  const { table } = subject;
  const [explained, explain] = useState<number>();
  if (table && choice.rows.length === 1 && choice.count === undefined)
    return <ExplainedRow subject={subject} table={table} row={choice.rows[0]} onClose={onClose} />;
  return (
    <section className="stack" aria-label="Chosen rows">
      <div className="row">
        <h4 className="model-heading">{choice.title}</h4>
        <span className="spacer" />
        <IconButton icon={X} label="Hide the rows" onClick={onClose} />
      </div>
      {table ? (
        <Pages {...{ subject, table, choice, explained, explain }} />
      ) : (
        <p className="muted">{NO_TABLE}</p>
      )}
      {table && explained !== undefined && (
        <ExplainedRow subject={subject} table={table} row={explained} onClose={() => explain(undefined)} />
      )}
    </section>
  );
}

interface PagesProps extends Omit<ChosenRowsProps, "onClose"> {
  table: TableInfo;
  explained?: number;
  explain(row: number): void;
}

function Pages({ subject, table, choice, explained, explain }: PagesProps) {
  const { model, report } = subject;
  const { rows, count = rows.length, target } = choice;
  const [first, setFirst] = useState(0);
  const shown = rows.slice(first, first + PAGE);
  const end = first + shown.length;
  const page = useWork(model, `rows ${shown}`, () => Promise.all(shown.map((row) => readRow(table, row))));
  if (!page.result) return <Pending work={page} what="the rows" />;

  const leading = [...idColumnsOf(subject), model.targets[target ?? 0].name];
  const important = report?.importance?.map(({ feature }) => feature) ?? [];
  const columns = byImportance(table.columns, [...leading, ...important]).slice(0, MAX_COLUMNS);
  const withPredicted = (cells: string[], predicted: string) =>
    target === undefined ? cells : cells.toSpliced(leading.length, 0, predicted);
  function predictedFor(row: number) {
    if (target === undefined || !report?.predictions) return "";
    const value = report.predictions.byTarget[target][report.predictions.rows.indexOf(row)];
    return formatPredicted(predictedValue(model.targets[target], value));
  }
  const written = (values: RowValues, { name, type }: ColumnInfo) =>
    values[name] === null ? "–" : formatValue(values[name], type);
  return (
    <>
      <FigureTable
        label={`Chosen rows of ${table.name}`}
        head={[
          "Row",
          ...withPredicted(
            columns.map(({ name }) => name),
            "Predicted",
          ),
        ]}
        rows={page.result.map((values, at) => [
          formatCount(shown[at] + 1),
          ...withPredicted(
            columns.map((column) => written(values, column)),
            predictedFor(shown[at]),
          ),
        ])}
        choice={{
          verb: "Explain row",
          at: shown.indexOf(explained ?? -1),
          choose: (at) => explain(shown[at]),
        }}
      />
      <div className="row small muted">
        Click a row to explain it.
        <span className="spacer" />
        {count > shown.length && (
          <>
            <IconButton
              icon={ChevronLeft}
              label="Earlier rows"
              disabled={first === 0}
              onClick={() => setFirst(first - PAGE)}
            />
            {first + 1} to {end} of {count > rows.length && "the first "}
            {rows.length}
            <IconButton
              icon={ChevronRight}
              label="Later rows"
              disabled={end === rows.length}
              onClick={() => setFirst(end)}
            />
          </>
        )}
      </div>
    </>
  );
}
