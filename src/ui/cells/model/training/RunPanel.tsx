import { useEffect, useRef } from "react";
import type { Trained } from "../../../../notebook/notebook";
import { Notice } from "../../../widgets/Notice";
import { ResultHead } from "../result/ResultHead";
import { Scores } from "../result/Scores";
import { LossCurves } from "./LossCurves";
import { RunFigures } from "./RunFigures";
import { RunHead } from "./RunHead";
import "./RunPanel.css";

interface RunPanelProps {
  id: string;
  name: string;
  running: boolean;
  trained?: Trained;
  stale: boolean;
  canTrain: boolean;
  /** Why the last run gave no model. */
  error?: string;
}

/** A run and its result take the same places, so that nothing moves when one gives way to the other. */
export function RunPanel({ id, name, running, trained, stale, canTrain, error }: RunPanelProps) {
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!running) return;
    // The button that was pressed is now disabled or gone, and would take the focus with it.
    panel.current!.focus({ preventScroll: true });
    panel.current!.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }, [running]);

  const report = running ? undefined : trained?.report;
  return (
    <div
      ref={panel}
      tabIndex={-1}
      className="run model-section stack"
      role="group"
      aria-label={running ? "Training" : "Result"}
    >
      {error && <Notice tone="error">Training failed. {error}</Notice>}
      {running ? (
        <RunHead id={id} />
      ) : (
        trained && <ResultHead id={id} name={name} trained={trained} stale={stale} canTrain={canTrain} />
      )}
      {report?.failure && <Notice tone="error">{report.failure}</Notice>}
      {(running || report) && (
        <div className="model-columns">
          {(running || report?.history) && <LossCurves id={id} report={report} />}
          {report ? <Scores report={report} /> : <RunFigures id={id} />}
        </div>
      )}
    </div>
  );
}
