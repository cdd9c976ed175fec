import { Play, Square } from "lucide-react";
import type { CellState } from "../../../notebook/session";
import { startBatch, useBatches } from "../../store/batches";
import { useNotebook } from "../../store/notebook";
import { Button } from "../../widgets/Button";
import { Notice } from "../../widgets/Notice";
import { ProgressBar } from "../../widgets/ProgressBar";
import "../model/training/RunPanel.css";

interface BatchProps {
  id: string;
  state: CellState;
  /** The button's word, such as "Compare". */
  label: string;
}

export function BatchButton({ id, state, label }: BatchProps) {
  const running = useBatches(({ runs }) => runs[id] !== undefined);
  const ready = state.status === "running" || state.output.batch !== undefined;
  return (
    <Button
      variant="primary"
      icon={Play}
      className="model-train"
      disabled={running || !ready}
      title={state.message}
      onClick={() => void startBatch(id)}
    >
      {label}
    </Button>
  );
}

/** Progress and Stop while a batch runs; afterwards, why it failed or that its result is out of date. */
export function BatchStatus({ id, state, label }: BatchProps) {
  const run = useBatches(({ runs }) => runs[id]);
  const error = useBatches(({ errors }) => errors[id]);
  const signature = useNotebook(({ notebook }) => notebook.trained.get(id)?.signature);
  if (run) {
    return (
      <div className="run-head row">
        <ProgressBar label={label} share={run.share} />
        <Button icon={Square} title="Ends the run and keeps what is done." onClick={run.stop}>
          Stop
        </Button>
      </div>
    );
  }
  if (error) return <Notice tone="error">{error}</Notice>;
  const stale = signature !== undefined && state.signature !== "" && signature !== state.signature;
  return (
    stale && <Notice tone="warning">The data or settings have changed since. Press {label} again.</Notice>
  );
}
