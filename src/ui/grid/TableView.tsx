import { useVirtualizer } from "@tanstack/react-virtual";
import { useCallback, useMemo, useRef } from "react";
import type { ColumnInfo, ColumnType, Value } from "../../runtime/column";
import { plural } from "../../runtime/errors";
import type { TableInfo } from "../../tables/types";
import { formatCount } from "../format";
import { ColumnHead } from "./ColumnHead";
import { DownloadMenu } from "./DownloadMenu";
import { formatValue } from "./format-value";
import { ROW_HEIGHT, useRowScroll } from "./use-row-scroll";
import { useProfiles, useVisibleValues } from "./use-table-data";
import "./TableView.css";

const ROWS_IN_SIGHT = 10;
const FEWEST_ROWS_TO_SUMMARISE = 6;
const HEAD_HEIGHT = { plain: 46, summarised: 90 };
const WIDTHS: Record<ColumnType, number> = {
  integer: 124,
  number: 128,
  boolean: 124,
  text: 148,
  date: 156,
  timestamp: 172,
};

/** Wide enough for the name and, in a text column, for most values. */
function widthOf({ name, type }: ColumnInfo, meanLength = 0): number {
  return Math.round(
    Math.max(WIDTHS[type], Math.min(320, Math.max(name.length * 7.5, meanLength * 9.5) + 24)),
  );
}

export function TableView({ table, revision }: { table: TableInfo; revision: number }) {
  const { columns, rowCount } = table;
  const scroller = useRef<HTMLDivElement>(null);
  const summarised = rowCount >= FEWEST_ROWS_TO_SUMMARISE;
  const headHeight = summarised ? HEAD_HEIGHT.summarised : HEAD_HEIGHT.plain;
  const viewHeight = Math.min(rowCount, ROWS_IN_SIGHT) * ROW_HEIGHT;
  const gutter = 24 + formatCount(rowCount).length * 7;

  const profiles = useProfiles(table, revision);
  const widths = useMemo(
    () => columns.map((column) => widthOf(column, profiles.get(column.name)?.meanLength)),
    [columns, profiles],
  );
  const scroll = useRowScroll(scroller, rowCount, viewHeight);
  const virtualizer = useVirtualizer({
    horizontal: true,
    count: columns.length,
    getScrollElement: () => scroller.current,
    estimateSize: (index) => widths[index],
    // A new function has the widths worked out again.
    getItemKey: useCallback((index: number) => `${index} ${widths[index]}`, [widths]),
    paddingStart: gutter,
    overscan: 2,
  });
  const inSight = virtualizer.getVirtualItems();
  const values = useVisibleValues(
    table,
    revision,
    [scroll.firstRow, scroll.endRow],
    [inSight[0]?.index ?? 0, (inSight.at(-1)?.index ?? 0) + 1],
  );
  const rows = Array.from({ length: scroll.endRow - scroll.firstRow }, (_, at) => scroll.firstRow + at);
  const height = headHeight + viewHeight;

  return (
    <div className="table-view">
      <div
        ref={scroller}
        className="grid"
        role="table"
        aria-label={`Rows of ${table.name}`}
        aria-rowcount={rowCount + 1}
        aria-colcount={columns.length}
        aria-busy={values.loading}
        tabIndex={0}
        onKeyDown={scroll.onKeyDown}
      >
        <div style={{ height }} />
        <div
          className="grid-range"
          style={{ width: virtualizer.getTotalSize(), height: height + scroll.scrollRange }}
        >
          <div className="grid-window" style={{ height }}>
            <div className="grid-row grid-head" role="row" aria-rowindex={1} style={{ height: headHeight }}>
              <div className="grid-gutter" aria-hidden style={{ width: gutter }} />
              {inSight.map(({ key, index, start, size }) => (
                <div
                  key={key}
                  role="columnheader"
                  aria-colindex={index + 1}
                  style={{ left: start, width: size }}
                >
                  <ColumnHead
                    column={columns[index]}
                    profile={profiles.get(columns[index].name)}
                    rowCount={rowCount}
                    summarised={summarised}
                  />
                </div>
              ))}
            </div>
            <div role="rowgroup" style={{ marginTop: -scroll.hidden }}>
              {rows.map((row) => (
                <div
                  key={row}
                  className="grid-row"
                  role="row"
                  aria-rowindex={row + 2}
                  style={{ height: ROW_HEIGHT }}
                >
                  <div className="grid-gutter" aria-hidden style={{ width: gutter }}>
                    {formatCount(row + 1)}
                  </div>
                  {inSight.map(({ key, index, start, size }) => (
                    <GridCell
                      key={key}
                      value={values.valueAt(row, columns[index].name)}
                      type={columns[index].type}
                      index={index}
                      left={start}
                      width={size}
                    />
                  ))}
                </div>
              ))}
            </div>
          </div>
        </div>
      </div>
      <div className="row small muted">
        <span className="numeric">
          {plural(rowCount, "row")} × {plural(columns.length, "column")}
        </span>
        {values.error && <span className="grid-error">{values.error}</span>}
        <span className="spacer" />
        <DownloadMenu table={table} />
      </div>
    </div>
  );
}

interface GridCellProps {
  value: Value | undefined;
  type: ColumnType;
  index: number;
  left: number;
  width: number;
}

function GridCell({ value, type, index, left, width }: GridCellProps) {
  const text = value === undefined ? "" : value === null ? "missing" : formatValue(value, type);
  return (
    <div
      role="cell"
      aria-colindex={index + 1}
      data-type={type}
      className={value === null ? "grid-missing" : undefined}
      title={typeof value === "number" ? String(value) : text}
      style={{ left, width }}
    >
      {text}
    </div>
  );
}
