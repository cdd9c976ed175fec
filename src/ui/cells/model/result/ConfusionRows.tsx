import { ChevronLeft, ChevronRight, X } from "lucide-react";
import { useEffect, useState } from "react";
import type { Confusion, ConfusionExamples } from "../../../../models/metrics/types";
import type { Value } from "../../../../runtime/column";
import { messageOf, plural } from "../../../../runtime/errors";
import type { TableInfo } from "../../../../tables/types";
import { tables } from "../../../engine/tables";
import { formatCount } from "../../../format";
import { formatValue } from "../../../grid/format-value";
import { useTable } from "../../../store/states";
import { IconButton } from "../../../widgets/Button";
import { Notice } from "../../../widgets/Notice";
import { FigureTable } from "./FigureTable";

const PAGE = 10;
const MOST_COLUMNS = 100;

interface ConfusionRowsProps {
  confusion: Confusion;
  cell: ConfusionExamples;
  /** The model's table, unless it may have changed since training. */
  source?: string;
  onClose(): void;
}

export function ConfusionRows({ confusion: { labels, counts }, cell, source, onClose }: ConfusionRowsProps) {
  const table = useTable(source ?? "");
  const count = counts[cell.actual][cell.predicted];
  return (
    <section className="confusion-rows stack" aria-label="Rows of the chosen cell">
      <div className="row">
        <h4 className="model-heading">
          {plural(count, "row")} of “{String(labels[cell.actual])}” predicted as “
          {String(labels[cell.predicted])}”
        </h4>
        <span className="spacer" />
        <IconButton icon={X} label="Hide the rows" onClick={onClose} />
      </div>
      {table ? (
        <Pages table={table} rows={cell.rows} count={count} />
      ) : (
        <p className="muted">
          The data or settings have changed since training. Train again to see the rows.
        </p>
      )}
    </section>
  );
}

function Pages({ table, rows, count }: { table: TableInfo; rows: number[]; count: number }) {
  const [first, setFirst] = useState(0);
  const [page, setPage] = useState<{ row: number; values: Value[] }[]>([]);
  const [error, setError] = useState<string>();
  useEffect(() => {
    let current = true;
    const names = table.columns.slice(0, MOST_COLUMNS).map(({ name }) => name);
    const read = async (row: number) => ({
      row,
      values: (await tables.rows(table.name, row, 1, names))[0] ?? [],
    });
    Promise.all(rows.slice(first, first + PAGE).map(read)).then(
      (loaded) => current && setPage(loaded),
      (failure) => current && setError(messageOf(failure)),
    );
    return () => void (current = false);
  }, [table, rows, first]);

  if (error) return <Notice tone="error">The rows could not be read. {error}</Notice>;
  const columns = table.columns.slice(0, MOST_COLUMNS);
  const end = Math.min(first + PAGE, rows.length);
  return (
    <>
      <FigureTable
        label={`Chosen rows of ${table.name}`}
        head={["Row", ...columns.map(({ name }) => name)]}
        rows={page.map(({ row, values }) => [
          formatCount(row + 1),
          ...values.map((value, at) => (value === null ? "–" : formatValue(value, columns[at].type))),
        ])}
      />
      {count > end - first && (
        <div className="row small muted">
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
        </div>
      )}
    </>
  );
}
