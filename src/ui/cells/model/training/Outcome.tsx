import type { ProfiledOutput } from "../../../../notebook/cells/kind";
import type { CellState } from "../../../../notebook/session";
import { Notice } from "../../../widgets/Notice";
import { Result } from "../result/Result";
import { InterruptedRun } from "./InterruptedRun";
import { RunPanel } from "./RunPanel";
import type { CellTraining } from "./use-cell-training";

interface OutcomeProps {
  name: string;
  state: CellState<ProfiledOutput>;
  training: CellTraining;
  /** The model's table. */
  source?: string;
}

/** All that follows a cell's settings: the run, and its result. */
export function Outcome({ name, state, training, source }: OutcomeProps) {
  const { id, obstacle, running, trained, error, stale, isNet, canTrain } = training;
  return (
    <>
      {obstacle && <Notice tone="warning">Cannot train yet. {obstacle}</Notice>}
      {!running && <InterruptedRun id={id} state={state} />}
      {(running || trained || error) && (
        <RunPanel {...{ id, name, running, trained, isNet, stale, canTrain, error }} />
      )}
      {trained && (
        <Result
          id={id}
          trained={trained}
          profiles={state.output.profiles}
          outdated={running}
          source={stale ? undefined : source}
        />
      )}
    </>
  );
}
