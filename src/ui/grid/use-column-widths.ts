import { type RefObject, useLayoutEffect, useMemo, useState } from "react";
import { clamp, sum } from "../../numeric/summary";
import type { ColumnInfo, ColumnType } from "../../runtime/column";
import type { ColumnProfile } from "../../tables/types";

const WIDTHS: Record<ColumnType, number> = {
  integer: 124,
  number: 128,
  boolean: 124,
  text: 148,
  date: 156,
  timestamp: 172,
};
const USUAL_MAX_WIDTH = 320;
const MIN_WIDTH = 56;
const MAX_WIDTH = 2000;

/** Wide enough for the name and, in a text column, for most values. */
const wantedWidth = ({ name, type }: ColumnInfo, meanLength = 0) =>
  Math.max(WIDTHS[type], name.length * 7.5 + 40, meanLength * 9.5 + 24);

/** Spare room goes first to the columns that are cut short, and then to all that have no width set. */
export function fitWidths(wanted: number[], set: (number | undefined)[], room: number): number[] {
  let widths = wanted.map((width, at) => set[at] ?? Math.min(width, USUAL_MAX_WIDTH));
  function share(claims: number[], most: number) {
    const open = claims.map((claim, at) => (set[at] === undefined ? claim : 0));
    const portion = clamp((room - sum(widths)) / (sum(open) || 1), 0, most);
    widths = widths.map((width, at) => width + open[at] * portion);
  }
  share(
    wanted.map((width, at) => width - widths[at]),
    1,
  );
  share(widths, Infinity);
  // Edges are rounded, not widths, so that the last one meets the frame.
  let edge = 0;
  return widths.map((width) => -Math.round(edge) + Math.round((edge += width)));
}

export function useColumnWidths(
  scroller: RefObject<HTMLElement | null>,
  columns: ColumnInfo[],
  profiles: ReadonlyMap<string, ColumnProfile>,
  gutter: number,
) {
  const [room, setRoom] = useState(0);
  const [set, setSet] = useState<ReadonlyMap<string, number>>(new Map());
  useLayoutEffect(() => {
    const element = scroller.current!;
    // The widths are set in the next frame, because they may add or remove a scroll bar, which would trigger this
    // observer again.
    const observer = new ResizeObserver(() => requestAnimationFrame(() => setRoom(element.clientWidth)));
    setRoom(element.clientWidth);
    observer.observe(element);
    return () => observer.disconnect();
  }, [scroller]);

  const widths = useMemo(
    () =>
      fitWidths(
        columns.map((column) => wantedWidth(column, profiles.get(column.name)?.meanLength)),
        columns.map(({ name }) => set.get(name)),
        room - gutter,
      ),
    [columns, profiles, set, room, gutter],
  );

  /** The columns to its left keep their widths, so that its edge follows the pointer. */
  function resize(index: number, width: number) {
    const fixed = [...widths.slice(0, index), clamp(width, MIN_WIDTH, MAX_WIDTH)];
    setSet(new Map([...set, ...fixed.map((each, at) => [columns[at].name, each] as const)]));
  }
  return { widths, resize, reset: () => setSet(new Map()) };
}
