import { effectsOf } from "./effects";
import { worstGroups } from "./groups";
import { lateImportance } from "./late-importance";
import { explainRow } from "./row";

/** What the page may ask of a trained model, in a worker. */
export const examinations = { effectsOf, explainRow, lateImportance, worstGroups };

export type Examinations = typeof examinations;
