import { clamp } from "../../numeric/summary";
import { BOX, covers, inletOf, outletOf, STEP, type Point } from "./geometry";

/** A cubic Bézier curve. */
type Curve = [Point, Point, Point, Point];
export type Route = Curve[];

/** Leaves and arrives level, heading right. */
export function curveBetween(start: Point, end: Point): Curve {
  const reach = clamp(Math.abs(end.x - start.x) / 2, 16, 90);
  return [start, { x: start.x + reach, y: start.y }, { x: end.x - reach, y: end.y }, end];
}

function pointOn([a, b, c, d]: Curve, t: number): Point {
  const s = 1 - t;
  const along = (axis: "x" | "y") =>
    s ** 3 * a[axis] + 3 * s * s * t * b[axis] + 3 * s * t * t * c[axis] + t ** 3 * d[axis];
  return { x: along("x"), y: along("y") };
}

export const pointsOn = (route: Route) =>
  route.flatMap((curve) => {
    const steps = Math.min(200, Math.ceil(distance(curve[0], curve[3]) / 8) + 1);
    return Array.from({ length: steps + 1 }, (_, step) => pointOn(curve, step / steps));
  });

const distance = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

export const middleOf = (route: Route) => pointOn(route[Math.floor(route.length / 2)], 0.5);

export const distanceTo = (route: Route, point: Point) =>
  Math.min(...pointsOn(route).map((on) => distance(on, point)));

export const pathOf = (route: Route) =>
  `M${route[0][0].x},${route[0][0].y}` +
  route.map(([, ...rest]) => `C${rest.map(({ x, y }) => `${x},${y}`).join(" ")}`).join("");

/** The direct curve, unless it would pass behind a box, as a skip connection does: then a lane above the boxes. */
export function routeBetween(from: Point, to: Point, boxes: Point[]): Route {
  const [start, end] = [outletOf(from), inletOf(to)];
  const direct = curveBetween(start, end);
  const points = pointsOn([direct]);
  const inTheWay = boxes.filter((box) => points.some((point) => covers(box, point, -2)));
  if (inTheWay.length === 0) return [direct];

  // Longer skips fly higher, so that nested ones stay apart.
  const y = Math.min(...inTheWay.map((box) => box.y)) - Math.min(28, 10 + 5 * inTheWay.length);
  const turn = end.x > start.x ? STEP.x - BOX.width : 0;
  const up = { x: start.x + turn, y };
  const down = { x: end.x - turn, y };
  const lane: Curve = [up, up, down, down];
  if (turn) return [curveBetween(start, up), lane, curveBetween(down, end)];
  return [
    [start, { x: start.x + 30, y: start.y }, { x: up.x + 30, y }, up],
    lane,
    [down, { x: down.x - 30, y }, { x: end.x - 30, y: end.y }, end],
  ];
}
