import { check, isListOf, isObject } from "../checks";
import type { Projection } from "./projection";
import type { FittedForecaster } from "./projectors";

export interface FittedBlend {
  kind: "blend";
  members: FittedForecaster[];
  weights: number[];
  /** Stretches the members' mean interval about the forecast. */
  spread: number;
}

export function blend(parts: Projection[], weights: number[], spread: number): Projection {
  const average = (rows: Float64Array[]) =>
    rows[0].map((_, step) => rows.reduce((sum, row, at) => sum + weights[at] * row[step], 0));
  const center = average(parts.map(({ mean }) => mean));
  return {
    mean: center,
    quantile: (p) =>
      average(parts.map((part) => part.quantile(p))).map(
        (value, step) => center[step] + spread * (value - center[step]),
      ),
  };
}

export function projectBlend(
  { members, weights, spread }: FittedBlend,
  projectMember: (member: FittedForecaster) => Projection,
): Projection {
  check(
    isListOf(members, isObject) &&
      isListOf(weights, Number.isFinite) &&
      weights.length === members.length &&
      members[0] &&
      spread >= 0,
    "its blend is incomplete",
  );
  return blend(members.map(projectMember), weights, spread);
}
