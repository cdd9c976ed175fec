import { clamp } from "../../numeric/summary";
import type { Recipe } from "./booster";
import type { BoostingSettings } from "./boosting";

/** A smaller table is neither sampled nor cross-validated: it needs every row. */
export const MIN_TO_SAMPLE = 20;
/** The defaults for when there are no validation rows to stop early on. */
const FIXED = { rounds: 100, learningRate: 0.1, patience: 10 };
/** These bound the file, and the time in rows × trees, when rounds are found by watching. */
const MAX_TREES = 6000;
const MAX_WORK = 3e8;

/** `outputs` is the number of trees a round. */
interface Size {
  rows: number;
  outputs: number;
}

/** How many of five folds to watch. Larger folds say more, and cost more. */
export const foldsToWatch = ({ rows, outputs }: Size) => clamp(Math.round(12_000 / (rows * outputs)), 1, 5);

function openEnded({ rows, outputs }: Size, given?: number) {
  const rounds = Math.round(clamp(Math.min(MAX_TREES, MAX_WORK / rows) / outputs, 100, 1500));
  const learningRate = given ?? clamp(Math.max(25 / rounds, Math.sqrt(rows) / 2500), 0.04, 0.15);
  return { rounds, learningRate, patience: Math.max(FIXED.patience, Math.ceil(2 / learningRate)) };
}

/** Fills the settings in by the table's size: a larger one gets larger and less random trees. */
export function withDefaults(settings: BoostingSettings, size: Size, watches: boolean) {
  const { rows, outputs } = size;
  const pace = watches && !settings.rounds ? openEnded(size, settings.learningRate) : FIXED;
  const root = Math.sqrt(rows);
  const samples = rows >= MIN_TO_SAMPLE;
  const recipe: Recipe = {
    learningRate: settings.learningRate ?? pace.learningRate,
    maxLeaves: settings.maxLeaves ?? Math.round(clamp(root / Math.sqrt(Math.max(9, 3 * outputs)), 4, 63)),
    maxDepth: settings.maxDepth,
    minLeaf: settings.minLeaf ?? (samples ? Math.round(clamp(root / 18, 2, 20)) : 1),
    l2: settings.l2 ?? clamp(20 / root, 0.5, 3),
    rowShare: settings.rowShare ?? (samples ? 0.85 : 1),
    featureShare: settings.featureShare ?? (samples ? 0.5 : 1),
    thresholds: settings.thresholds ?? (samples ? Math.round(clamp(root / 5, 4, 255)) : 255),
  };
  return { recipe, rounds: settings.rounds ?? pace.rounds, patience: settings.patience ?? pace.patience };
}
