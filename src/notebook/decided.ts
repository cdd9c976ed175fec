import { decide, decisionProblem } from "../models/decision/decide";
import type { DecisionSettings } from "../models/decision/schema";
import type { CellOutput } from "./cells/kind";
import type { Trained } from "./notebook";

/** What a cell that trains yields of its result, with its `decision` applied. */
export function decidedOutput(
  trained: Trained,
  { decision, target }: { decision?: DecisionSettings; target: string | string[] },
) {
  const decided = decide(trained, decision);
  // A result for another target is about to be replaced, and must not keep the cell from being trained.
  const problem =
    decision && (!target || String(trained.report.targets) === String(target))
      ? decisionProblem(trained.report, decision)
      : undefined;
  return {
    decided,
    model: decided.model,
    ...(problem?.error && { error: problem.error }),
    ...(problem?.note && { notes: [problem.note] }),
  } satisfies CellOutput;
}
