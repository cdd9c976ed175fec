import { inDependencyOrder, INPUT, OUTPUT, upstreamOf, type Wiring } from "../../nets/wiring";
import { sum } from "../../numeric/summary";
import { clearOf, STEP, type Places, type Point } from "./geometry";

/** Where the user put layers, by name. */
export type Positions = Record<string, Point>;

/**
 * Columns by the longest path from the input. The longest path to the output is the top row; branches hang below it.
 * Where that path is cut, its halves stay in line, so that removing a connection does not shuffle the picture.
 */
export function arrange(wiring: Wiring): Places {
  const ordered = inDependencyOrder(wiring);
  const used = upstreamOf(wiring, OUTPUT);
  const columns = new Map([[INPUT, 0]]);
  const follows = new Map<string, string>();
  for (const { name, inputs } of ordered) {
    const known = inputs.filter((input) => columns.has(input));
    const candidates = known.length ? known : used.has(name) ? [...columns.keys()] : [INPUT];
    const deepest = candidates.reduce((a, b) => (columns.get(b)! > columns.get(a)! ? b : a));
    follows.set(name, deepest);
    columns.set(name, columns.get(deepest)! + 1);
  }

  const rows = new Map<string, number>();
  for (let name: string | undefined = OUTPUT; name !== undefined; name = follows.get(name)) rows.set(name, 0);
  const occupied = new Set<string>();
  for (const { name } of ordered) {
    if (rows.has(name)) continue;
    let row = Math.max(1, rows.get(follows.get(name)!)!);
    while (occupied.has(`${columns.get(name)},${row}`)) row++;
    occupied.add(`${columns.get(name)},${row}`);
    rows.set(name, row);
  }
  return new Map(
    [...columns].map(([name, column]) => [name, { x: column * STEP.x, y: rows.get(name)! * STEP.y }]),
  );
}

/** Between lines, for the connection that leads from one to the next. */
const LINE_GAP = 28;

/** Breaks a net of more than `most` columns into lines of even length, like text. */
function wrap(places: Places, most: number): Places {
  const columnOf = ({ x }: Point) => x / STEP.x;
  const columns = 1 + Math.max(...[...places.values()].map(columnOf));
  if (columns <= most) return places;
  const length = Math.ceil(columns / Math.ceil(columns / most));
  const lineOf = (place: Point) => Math.floor(columnOf(place) / length);
  const heights: number[] = [];
  for (const place of places.values())
    heights[lineOf(place)] = Math.max(heights[lineOf(place)] ?? 0, place.y + STEP.y + LINE_GAP);
  return new Map(
    [...places].map(([name, place]) => [
      name,
      { x: (columnOf(place) % length) * STEP.x, y: place.y + sum(heights.slice(0, lineOf(place))) },
    ]),
  );
}

const moved = (point: Point, from: Point, to: Point) => ({
  x: point.x + to.x - from.x,
  y: point.y + to.y - from.y,
});

/** What is stored for a layer put at `place`: where it would be if the net were on one line, so any window can show it. */
export function positionOf(wiring: Wiring, name: string, place: Point, mostColumns: number): Point {
  const straight = arrange(wiring);
  const { x, y } = moved(place, wrap(straight, mostColumns).get(name)!, straight.get(name)!);
  return { x: Math.round(x), y: Math.round(y) };
}

/** The automatic layout, with the user's positions laid over it. Where the two collide, the user's layer gives way. */
export function placesOf(wiring: Wiring, positions: Positions, mostColumns = Infinity): Places {
  const straight = arrange(wiring);
  const places = wrap(straight, mostColumns);
  const pinned = new Map(Object.entries(positions).filter(([name]) => places.has(name)));
  const settled = [...places].filter(([name]) => !pinned.has(name)).map(([, place]) => place);
  for (const [name, preferred] of pinned) {
    const place = clearOf(settled, moved(preferred, straight.get(name)!, places.get(name)!));
    settled.push(place);
    places.set(name, place);
  }
  return places;
}

/** Moves the user's positions along with their columns, to make room for a new layer or to close a gap. */
export function transferPositions(positions: Positions, before: Wiring, after: Wiring): Positions {
  const [old, next] = [arrange(before), arrange(after)];
  return Object.fromEntries(
    Object.entries(positions).flatMap(([name, { x, y }]) => {
      const [from, to] = [old.get(name), next.get(name)];
      return from && to ? [[name, { x: x + to.x - from.x, y }]] : [];
    }),
  );
}
