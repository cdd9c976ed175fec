import { check, isListOf, isObject } from "../checks";
import { projectEts, type FittedEts } from "./ets";
import type { Projector } from "./projection";

/** Simple smoothing with drift (Hyndman and Billah, 2003), of the series without its season. */
export interface FittedTheta {
  kind: "theta";
  smoothing: FittedEts;
  drift: number;
  /** Entry `t % length` belongs to time t. */
  season: number[];
  multiplies: boolean;
}

export const projectTheta: Projector<FittedTheta> = (
  { smoothing, drift, season, multiplies },
  history,
  horizon,
) => {
  check(
    isObject(smoothing) && season?.length && isListOf([drift].concat(season), Number.isFinite),
    "its Theta model is incomplete",
  );
  const seasonAt = (time: number) => season.at(time % season.length)!;
  const values = history.values.map((value, at) =>
    multiplies ? value / seasonAt(history.offset + at) : value - seasonAt(history.offset + at),
  );
  const flat = projectEts(smoothing, { ...history, values }, horizon);
  const end = history.offset + values.length;
  const alpha = Math.max(1e-10, smoothing.alpha);
  const lag = (1 - (1 - alpha) ** Math.max(end, values.length)) / alpha;
  const restore = (value: number, step: number) => {
    const base = value + drift * (step + lag);
    return multiplies ? base * seasonAt(end + step) : base + seasonAt(end + step);
  };
  return { mean: flat.mean.map(restore), quantile: (p) => flat.quantile(p).map(restore) };
};
