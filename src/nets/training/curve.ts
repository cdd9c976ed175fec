import type { CurvePoint } from "../monitor";

const MAX_POINTS = 1000;

/** A curve of bounded size: it keeps every `stride`-th point, and doubles the stride whenever it is full. */
export interface Curve {
  points: CurvePoint[];
  stride: number;
  offered: number;
  latest?: CurvePoint;
}

export const emptyCurve = (): Curve => ({ points: [], stride: 1, offered: 0 });

export const copyOf = (curve: Curve): Curve => ({ ...curve, points: [...curve.points] });

/** Returns whether the point was kept. */
export function extend(curve: Curve, point: CurvePoint): boolean {
  curve.latest = point;
  if (curve.offered++ % curve.stride !== 0) return false;
  if (curve.points.push(point) > MAX_POINTS) {
    curve.points = curve.points.filter((_, index) => index % 2 === 0);
    curve.stride *= 2;
  }
  return true;
}

export function pointsOf({ points, latest }: Curve): CurvePoint[] {
  return latest && latest.iteration !== points.at(-1)?.iteration ? [...points, latest] : points;
}
