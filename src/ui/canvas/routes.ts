import { clamp } from "../../numeric/summary";
import { BOX, covers, inletOf, outletOf, STEP, type Point } from "./geometry";

const U_TURN = 24;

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

/** Turns back along a lane at height `y`. */
function backAlong(start: Point, end: Point, y: number): Route {
  const [up, down] = [
    { x: start.x, y },
    { x: end.x, y },
  ];
  return [
    [start, { x: start.x + U_TURN, y: start.y }, { x: up.x + U_TURN, y }, up],
    [up, up, down, down],
    [down, { x: down.x - U_TURN, y }, { x: end.x - U_TURN, y: end.y }, end],
  ];
}

/**
 * The direct curve, unless it would pass behind a box, as a skip connection does: then a lane above the boxes.
 * Back to a lower line of the net, it runs between the lines.
 */
export function routeBetween(from: Point, to: Point, boxes: Point[]): Route {
  const [start, end] = [outletOf(from), inletOf(to)];
  function boxesOn(route: Route) {
    const points = pointsOn(route);
    return boxes.filter((box) => points.some((point) => covers(box, point, -2)));
  }
  if (end.x < start.x && to.y > from.y + STEP.y) {
    const between = backAlong(start, end, to.y - 32);
    if (boxesOn(between).length === 0) return between;
  }
  const direct = [curveBetween(start, end)];
  const inTheWay = boxesOn(direct);
  if (inTheWay.length === 0) return direct;

  // Longer skips fly higher, so that nested ones stay apart.
  const y = Math.min(...inTheWay.map((box) => box.y)) - Math.min(28, 10 + 5 * inTheWay.length);
  if (end.x <= start.x) return backAlong(start, end, y);
  const turn = STEP.x - BOX.width;
  const [up, down] = [
    { x: start.x + turn, y },
    { x: end.x - turn, y },
  ];
  return [curveBetween(start, up), [up, up, down, down], curveBetween(down, end)];
}
