import { type KeyboardEvent, useState } from "react";
import { clamp } from "../../numeric/summary";

export const HEADER_ROW = -1;

export interface Place {
  row: number;
  column: number;
}

/** All four are included. */
export interface Range {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

interface Extent {
  rows: number;
  columns: number;
  /** The rows that Page Up and Page Down move by. */
  page: number;
}

function destination(
  { key, ctrlKey, metaKey }: KeyboardEvent,
  { row, column }: Place,
  page: number,
): Place | undefined {
  const far = ctrlKey || metaKey;
  const step = far ? Infinity : 1;
  const rowAbove = (by: number) => (row <= 0 ? HEADER_ROW : Math.max(0, row - by));
  return {
    ArrowUp: { row: rowAbove(step), column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: rowAbove(page), column },
    PageDown: { row: row + page, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? Infinity : row, column: Infinity },
  }[key];
}

/** A cursor, and the range between it and where it set out from. `reveal` brings a place into sight. */
export function useSelection({ rows, columns, page }: Extent, reveal: (place: Place) => void) {
  const [ends, setEnds] = useState<[anchor: Place, cursor: Place]>();
  const within = ({ row, column }: Place) => ({
    row: clamp(row, HEADER_ROW, rows - 1),
    column: clamp(column, 0, columns - 1),
  });
  // The table may have shrunk since.
  const [anchor, cursor]: (Place | undefined)[] = ends?.map(within) ?? [];

  function moveTo(place: Place, extending = false) {
    const to = within(place);
    setEnds([extending && anchor ? anchor : to, to]);
    reveal(to);
  }

  /** Tells whether the key was one of its own. */
  function onKeyDown(event: KeyboardEvent, from: Place): boolean {
    const { key, shiftKey } = event;
    const to = destination(event, from, page);
    const wholeColumns = (left: number, right: number) =>
      setEnds([
        { row: rows - 1, column: right },
        { row: HEADER_ROW, column: left },
      ]);
    if (to) moveTo(to, shiftKey);
    else if (key.toLowerCase() === "a" && (event.ctrlKey || event.metaKey)) wholeColumns(0, columns - 1);
    else if (key === " " && event.ctrlKey) wholeColumns(from.column, anchor?.column ?? from.column);
    else if (key === "Escape" && cursor) setEnds(undefined);
    else return false;
    return true;
  }

  const range: Range | undefined = anchor &&
    cursor && {
      top: Math.min(anchor.row, cursor.row),
      bottom: Math.max(anchor.row, cursor.row),
      left: Math.min(anchor.column, cursor.column),
      right: Math.max(anchor.column, cursor.column),
    };
  return { cursor: cursor as Place | undefined, range, moveTo, onKeyDown, clear: () => setEnds(undefined) };
}

export const isIn = (range: Range | undefined, row: number, column: number) =>
  range !== undefined &&
  row >= range.top &&
  row <= range.bottom &&
  column >= range.left &&
  column <= range.right;

export const sizeOf = ({ top, bottom, left, right }: Range) =>
  (bottom - Math.max(top, 0) + 1) * (right - left + 1);
