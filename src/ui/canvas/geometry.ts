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

export const covers = (corner: Point, { x, y }: Point, margin: number) =>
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
