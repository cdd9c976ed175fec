import { Pause, Play, Square, StepForward } from "lucide-react";
import {
  pauseTraining,
  resumeTraining,
  stepTraining,
  stopTraining,
  useTraining,
} from "../../../store/training";
import { Button } from "../../../widgets/Button";
import { ProgressBar } from "../../../widgets/ProgressBar";

const HEADINGS = { starting: "Starting", training: "Training", paused: "Paused", stopping: "Stopping" };

export function RunHead({ id }: { id: string }) {
  const phase = useTraining(({ runs }) => runs[id]?.phase ?? "stopping");
  const share = useTraining(({ runs }) => Math.round((runs[id]?.progress?.fraction ?? 0) * 1000) / 1000);
  const stage = useTraining(({ runs }) => runs[id]?.progress?.stage);
  const paused = phase === "paused";
  return (
    <div className="run-head row">
      <h3 className="model-heading" aria-live="polite">
        {HEADINGS[phase]}
      </h3>
      {stage && <span className="run-stage muted small">{stage}</span>}
      <ProgressBar label="Training" share={share} paused={paused} />
      {paused && (
        <Button icon={StepForward} title="Makes one update of the weights." onClick={() => stepTraining(id)}>
          Step
        </Button>
      )}
      <Button
        icon={paused ? Play : Pause}
        disabled={phase === "stopping"}
        onClick={() => (paused ? resumeTraining : pauseTraining)(id)}
      >
        {paused ? "Resume" : "Pause"}
      </Button>
      <Button
        icon={Square}
        disabled={phase === "stopping"}
        title="Ends the run and keeps what it has learnt."
        onClick={() => stopTraining(id)}
      >
        Stop
      </Button>
    </div>
  );
}
