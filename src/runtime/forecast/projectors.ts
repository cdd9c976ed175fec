import { lookUp } from "../checks";
import type { Projector } from "./projection";
import { projectWalk, type FittedWalk } from "./walk";

/** What a forecaster learnt from one series, as its file holds it. */
export type FittedForecaster = FittedWalk;

const projectors: { [Kind in FittedForecaster as Kind["kind"]]: Projector<Kind> } = {
  walk: projectWalk,
};

export const project: Projector<FittedForecaster> = (fitted, history, horizon) =>
  (lookUp(projectors as Record<string, unknown>, fitted.kind, "forecaster") as typeof project)(
    fitted,
    history,
    horizon,
  );
