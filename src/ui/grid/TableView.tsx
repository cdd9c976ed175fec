import { useVirtualizer } from "@tanstack/react-virtual";
import { type KeyboardEvent, type MouseEvent, useCallback, useEffect, useRef, useState } from "react";
import type { TableInfo } from "../../tables/types";
import { formatCount } from "../format";
import { ColumnEdge } from "./ColumnEdge";
import { ColumnHead } from "./ColumnHead";
import { ColumnMenu } from "./ColumnMenu";
import { copyRange } from "./copy-range";
import { fullText } from "./format-value";
import { GridCell } from "./GridCell";
import { GridDialog, type Topic } from "./GridDialog";
import { GridFoot } from "./GridFoot";
import { useColumnWidths } from "./use-column-widths";
import { useLook } from "./use-look";
import { ROW_HEIGHT, useRowScroll } from "./use-row-scroll";
import { HEADER_ROW, isIn, type Place, useSelection } from "./use-selection";
import { useProfiles, useVisibleValues } from "./use-table-data";
import "./TableView.css";

const ROWS_IN_SIGHT = 10;
const MIN_ROWS_TO_SUMMARISE = 6;
const HEAD_HEIGHT = { plain: 46, summarised: 90 };
const RESIZE_KEYS: Record<string, number> = { "+": 40, "=": 40, "-": -40 };
const KEYS_HELP =
  "Enter picks a value, and then shows it whole. Shift and arrows select. Alt+Down opens its column's menu; + and - resize it.";
const SORT_WORDS = { asc: "ascending", desc: "descending" } as const;

export function TableView(props: { table: TableInfo; revision: number }) {
  // What was sorted or selected in one table means nothing in another.
  return <Grid key={props.table.name} {...props} />;
}

function Grid({ table, revision }: { table: TableInfo; revision: number }) {
  const { columns } = table;
  const scroller = useRef<HTMLDivElement>(null);
  const summarised = table.rowCount >= MIN_ROWS_TO_SUMMARISE;
  const headHeight = summarised ? HEAD_HEIGHT.summarised : HEAD_HEIGHT.plain;
  const viewHeight = Math.min(table.rowCount, ROWS_IN_SIGHT) * ROW_HEIGHT;
  const gutter = 24 + formatCount(table.rowCount).length * 7;

  const looking = useLook(table, revision);
  const { look, rowCount } = looking;
  const profiles = useProfiles(table, revision);
  const { widths, resize, reset } = useColumnWidths(scroller, columns, profiles, gutter);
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
    look,
  );
  const [topic, setTopic] = useState<Topic>();

  const selection = useSelection(
    { rows: rowCount, columns: columns.length, page: ROWS_IN_SIGHT },
    ({ row, column }) => {
      if (row !== HEADER_ROW) scroll.reveal(row);
      const element = scroller.current!;
      const { start, end } = virtualizer.measurementsCache[column];
      element.scrollLeft = Math.min(start - gutter, Math.max(element.scrollLeft, end - element.clientWidth));
    },
  );
  const { cursor, range } = selection;
  const firstInSight = inSight.find(({ end }) => end > (virtualizer.scrollOffset ?? 0) + gutter)?.index ?? 0;
  const tabStop = inSight.some(({ index }) => index === cursor?.column) ? cursor!.column : firstInSight;
  const selected = (row: number, column: number) =>
    row === cursor?.row && column === cursor.column
      ? "cursor"
      : isIn(range, row, column)
        ? "range"
        : undefined;

  const lookKey = JSON.stringify(look);
  const [shownLook, setShownLook] = useState(lookKey);
  if (lookKey !== shownLook) {
    setShownLook(lookKey);
    if (cursor?.row !== HEADER_ROW) selection.clear();
  }
  useEffect(() => void (scroller.current!.scrollTop = 0), [lookKey]);

  function textAt({ row, column }: Place) {
    const value = values.valueAt(row, columns[column].name);
    return value === null
      ? "missing"
      : value === undefined
        ? undefined
        : fullText(value, columns[column].type);
  }

  function showWhole(place: Place) {
    const text = textAt(place);
    if (text !== undefined) setTopic({ column: columns[place.column], value: { row: place.row, text } });
  }

  /** Works beyond the grid's edges too, so that a drag can go on past them. */
  function placeUnder({ currentTarget, clientX, clientY }: MouseEvent): Place {
    const { left, top } = currentTarget.getBoundingClientRect();
    return {
      row: Math.max(0, scroll.firstRow + Math.floor((clientY - top) / ROW_HEIGHT)),
      column: virtualizer.measurementsCache.findLastIndex(({ start }) => start <= clientX - left),
    };
  }

  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const { key, currentTarget: grid } = event;
    const target = event.target as HTMLElement;
    const header = target.matches(".grid-name") && target.parentElement;
    if (target !== grid && (!header || key === "Enter" || (key === " " && !event.ctrlKey))) return;
    const from = header
      ? { row: HEADER_ROW, column: Number(header.getAttribute("aria-colindex")) - 1 }
      : (cursor ?? { row: scroll.firstRow, column: firstInSight });
    const isCommand = event.ctrlKey || event.metaKey;
    if (event.altKey ? key === "ArrowDown" : key === "Enter" && from.row === HEADER_ROW) {
      grid.querySelector<HTMLElement>(`[aria-colindex="${from.column + 1}"] > .grid-name`)?.click();
    } else if (event.altKey) return;
    else if (isCommand && key.toLowerCase() === "c" && range) void copyRange(table, look, range);
    else if (!isCommand && key in RESIZE_KEYS) resize(from.column, widths[from.column] + RESIZE_KEYS[key]);
    else if (key === "Enter" && cursor) showWhole(cursor);
    else if (!cursor && !header && ["Enter", "ArrowLeft", "ArrowRight"].includes(key)) selection.moveTo(from);
    else if (!cursor && !header && !isCommand) return scroll.onKeyDown(event);
    else if (selection.onKeyDown(event, from)) grid.focus({ preventScroll: true });
    else return;
    event.preventDefault();
  }

  const rows = Array.from({ length: scroll.endRow - scroll.firstRow }, (_, at) => scroll.firstRow + at);
  const height = headHeight + viewHeight;

  return (
    <div className="table-view">
      <div
        ref={scroller}
        className="grid"
        role="table"
        aria-label={`Rows of ${table.name}`}
        aria-description={KEYS_HELP}
        aria-rowcount={rowCount + 1}
        aria-colcount={columns.length}
        aria-busy={values.loading}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div style={{ height }} />
        <div
          className="grid-range"
          style={{ width: virtualizer.getTotalSize(), height: height + scroll.scrollRange }}
        >
          <div className="grid-window" style={{ height }}>
            <div className="grid-row grid-head" role="row" aria-rowindex={1} style={{ height: headHeight }}>
              <div className="grid-gutter" aria-hidden style={{ width: gutter }} />
              {inSight.map(({ index, start, size }) => {
                const column = columns[index];
                const sorted = look?.sort?.column === column.name ? look.sort.direction : undefined;
                return (
                  <div
                    key={index}
                    role="columnheader"
                    aria-colindex={index + 1}
                    aria-sort={sorted && SORT_WORDS[sorted]}
                    data-selected={selected(HEADER_ROW, index)}
                    style={{ left: start, width: size }}
                  >
                    <ColumnMenu
                      table={table}
                      column={column}
                      isTabStop={index === tabStop}
                      sorted={sorted}
                      onSort={looking.setSort}
                      onAsk={setTopic}
                    />
                    <ColumnHead
                      table={table}
                      column={column}
                      profile={profiles.get(column.name)}
                      summarised={summarised}
                    />
                    <ColumnEdge width={size} onResize={(width) => resize(index, width)} onReset={reset} />
                  </div>
                );
              })}
            </div>
            <div
              role="rowgroup"
              style={{ marginTop: -scroll.hidden }}
              onPointerDown={(event) => {
                if (event.button !== 0 || event.pointerType === "touch") return;
                event.currentTarget.setPointerCapture(event.pointerId);
                selection.moveTo(placeUnder(event), event.shiftKey);
              }}
              onPointerMove={(event) => {
                if (event.pointerType !== "touch" && event.currentTarget.hasPointerCapture(event.pointerId))
                  selection.moveTo(placeUnder(event), true);
              }}
              onDoubleClick={(event) => showWhole(cursor ?? placeUnder(event))}
            >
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
                  {inSight.map(({ index, start, size }) => (
                    <GridCell
                      key={index}
                      value={values.valueAt(row, columns[index].name)}
                      type={columns[index].type}
                      index={index}
                      left={start}
                      width={size}
                      selected={selected(row, index)}
                    />
                  ))}
                </div>
              ))}
            </div>
          </div>
        </div>
      </div>
      {!cursor && (
        <p className="grid-keys small muted" aria-hidden>
          {KEYS_HELP}
        </p>
      )}
      <span className="visually-hidden" aria-live="polite">
        {cursor &&
          `${columns[cursor.column].name}, ${cursor.row === HEADER_ROW ? "header" : `row ${cursor.row + 1}: ${textAt(cursor)?.slice(0, 200) ?? ""}`}`}
      </span>
      <GridFoot
        table={table}
        looking={looking}
        range={range}
        error={values.error}
        onDone={() => scroller.current!.focus({ preventScroll: true })}
      />
      {topic && <GridDialog table={table} topic={topic} onClose={() => setTopic(undefined)} />}
    </div>
  );
}
