import { useEffect, useMemo } from "react";
import { decide } from "../../../../models/decision/decide";
import { trainedIn } from "../../../../notebook/notebook";
import type { CellState } from "../../../../notebook/session";
import { warmUpFit } from "../../../engine/fit";
import { useNotebook } from "../../../store/notebook";
import { useTraining } from "../../../store/training";
import { useDecisionSettings } from "../decide/use-decision-settings";
import { warmUpCurves } from "./LossCurves";

interface Setup {
  isNet: boolean;
  hasTarget: boolean;
  /** Why the model cannot be trained as it stands. */
  designProblem?: string;
}

export type CellTraining = ReturnType<typeof useCellTraining>;

/** Where a cell stands with its training. It also loads the trainer ahead of need. */
export function useCellTraining(id: string, state: CellState, { isNet, hasTarget, designProblem }: Setup) {
  const stored = useNotebook(({ notebook }) => trainedIn(notebook, id));
  const decision = useDecisionSettings(id);
  const trained = useMemo(() => stored && decide(stored, decision), [stored, decision]);
  // Only whether it runs is watched, because watching its progress would redraw the whole cell many times a second.
  const running = useTraining(({ runs }) => runs[id] !== undefined);
  const error = useTraining(({ errors }) => errors[id]);
  useEffect(() => {
    warmUpFit(isNet);
    if (isNet) warmUpCurves();
  }, [isNet]);

  const settingUp = state.status === "running" && hasTarget;
  return {
    id,
    isNet,
    trained,
    running,
    error,
    hindrance: designProblem ?? state.message,
    // The frame gives its message at the foot of the cell, where a result would push it out of sight.
    obstacle: designProblem ?? (trained && state.message),
    canTrain: (state.status === "ready" || settingUp) && !designProblem && !running,
    stale: trained !== undefined && state.signature !== "" && trained.signature !== state.signature,
  };
}
