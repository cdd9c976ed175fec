export interface Point {
  x: number;
  y: number;
}

/** The top left corner of each layer's box. */
export type Places = Map<string, Point>;

export const BOX = { width: 140, height: 76 };
/** From one box to the next. Rows leave room for a note under a box. */
export const STEP = { x: BOX.width + 40, y: BOX.height + 52 };

export const inletOf = ({ x, y }: Point): Point => ({ x, y: y + BOX.height / 2 });
export const outletOf = ({ x, y }: Point): Point => ({ x: x + BOX.width, y: y + BOX.height / 2 });
export const centreOf = ({ x, y }: Point): Point => ({ x: x + BOX.width / 2, y: y + BOX.height / 2 });
export const cornerOf = ({ x, y }: Point): Point => ({ x: x - BOX.width / 2, y: y - BOX.height / 2 });

const covers = (corner: Point, { x, y }: Point, margin: number) =>
  Math.abs(x - centreOf(corner).x) < BOX.width / 2 + margin &&
  Math.abs(y - centreOf(corner).y) < BOX.height / 2 + margin;

export const overlap = (a: Point, b: Point) =>
  Math.abs(a.x - b.x) < BOX.width + 12 && Math.abs(a.y - b.y) < BOX.height + 12;

/** The nearest place straight above or below that overlaps none of the boxes. */
export function clearOf(boxes: Point[], place: Point): Point {
  const gap = BOX.height + 24;
  const heights = [place.y, ...boxes.flatMap(({ y }) => [y + gap, y - gap])];
  return heights
    .sort((a, b) => Math.abs(a - place.y) - Math.abs(b - place.y) || b - a)
    .map((y) => ({ x: place.x, y }))
    .find((candidate) => !boxes.some((box) => overlap(candidate, box)))!;
}

export const layerAt = (places: Places, point: Point, margin = 0) =>
  [...places].findLast(([, corner]) => covers(corner, point, margin))?.[0];

export function boundsOf(corners: Iterable<Point>) {
  const all = [...corners];
  const x = Math.min(...all.map((corner) => corner.x));
  const y = Math.min(...all.map((corner) => corner.y));
  return {
    x,
    y,
    width: Math.max(...all.map((corner) => corner.x)) + BOX.width - x,
    height: Math.max(...all.map((corner) => corner.y)) + BOX.height - y,
  };
}

/** A cubic Bézier curve. */
type Curve = [Point, Point, Point, Point];
export type Route = Curve[];

/** Leaves and arrives level, heading right. */
export function curveBetween(start: Point, end: Point): Curve {
  const reach = Math.min(90, Math.max(16, Math.abs(end.x - start.x) / 2));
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
