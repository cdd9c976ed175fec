import { DAY, positionOf, timeAt, type Axis } from "./times";

/** How near to the two ends of a period its rows usually come, in milliseconds. Rows that stop farther off are cut. */
export interface Edges {
  start?: number;
  end?: number;
  /** The days of the week that never have a row, with Sunday as 0. They do not count. */
  closed: number[];
}

export type Side = "start" | "end";

export function distanceTo(side: Side, time: number, axis: Axis, closed: number[]): number {
  const edge = timeAt(axis, positionOf(axis, time) + +(side === "end"));
  let distance = Math.abs(edge - time);
  for (let day = Math.min(edge, time); day < Math.max(edge, time); day += DAY)
    if (closed.includes(new Date(day).getUTCDay())) distance -= DAY;
  return distance;
}

/** Whether rows that begin or end at `time` leave out a part of their period. */
export const isCut = (side: Side, time: number, axis: Axis, edges: Edges) =>
  distanceTo(side, time, axis, edges.closed) > (edges[side] ?? Infinity);

export interface Ends {
  edges: Edges;
  /** Of all series together, if each has its own end. They show a cut where a series has too few rows to. */
  tableEdges?: Edges;
}

/** Whether the period of a series' `last` row is not over. `lastOfAll` is the last row of any series. */
export const isUnfinished = (axis: Axis, { edges, tableEdges }: Ends, last: number, lastOfAll: number) =>
  isCut("end", last, axis, edges) ||
  (tableEdges &&
    positionOf(axis, last) === positionOf(axis, lastOfAll) &&
    isCut("end", lastOfAll, axis, tableEdges));
