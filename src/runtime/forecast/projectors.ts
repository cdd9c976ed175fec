import { lookUp } from "../checks";
import { projectAdjusted, type FittedAdjusted } from "./adjusted";
import { projectArima, type FittedArima } from "./arima";
import { projectBlend, type FittedBlend } from "./blend";
import { projectCroston, type FittedCroston } from "./croston";
import { projectLagged, type FittedLagged } from "./lagged";
import { projectEts, type FittedEts } from "./ets";
import { projectLine, type FittedLine } from "./line";
import { projectMovingAverage, type FittedMovingAverage } from "./moving-average";
import type { Projector } from "./projection";
import { projectTheta, type FittedTheta } from "./theta";
import { projectWalk, type FittedWalk } from "./walk";

/** What a forecaster learnt from one series, as its file holds it. */
export type FittedForecaster =
  | FittedWalk
  | FittedArima
  | FittedLine
  | FittedMovingAverage
  | FittedEts
  | FittedTheta
  | FittedLagged
  | FittedCroston
  | FittedBlend
  | FittedAdjusted;

const projectors: { [Kind in FittedForecaster as Kind["kind"]]: Projector<Kind> } = {
  walk: projectWalk,
  arima: projectArima,
  line: projectLine,
  "moving-average": projectMovingAverage,
  ets: projectEts,
  theta: projectTheta,
  lagged: projectLagged,
  croston: projectCroston,
  adjusted: (fitted, history, horizon) => projectAdjusted(fitted, history, horizon, project),
  blend: (fitted, history, horizon) => projectBlend(fitted, (member) => project(member, history, horizon)),
};

export const project: Projector<FittedForecaster> = (fitted, history, horizon) =>
  (lookUp(projectors as Record<string, unknown>, fitted.kind, "forecaster") as typeof project)(
    fitted,
    history,
    horizon,
  );
