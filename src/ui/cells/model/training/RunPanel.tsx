import { useEffect, useRef, useState } from "react";
import { isNetReport } from "../../../../models/net/report";
import { isReportOf } from "../../../../models/registry";
import type { Trained } from "../../../../notebook/notebook";
import { useTraining } from "../../../store/training";
import { Notice, Warnings } from "../../../widgets/Notice";
import { Usage } from "../../usage/Usage";
import { BlendBoard } from "../auto/BlendBoard";
import { ImportancePlot } from "../result/ImportancePlot";
import { ResultHead } from "../result/ResultHead";
import { Scores } from "../result/Scores";
import { VerdictNotice } from "../verdict/VerdictNotice";
import { LossCurves } from "./LossCurves";
import { RunFigures } from "./RunFigures";
import { RunHead } from "./RunHead";
import { SurfacePlot } from "./SurfacePlot";
import "./RunPanel.css";

interface RunPanelProps {
  id: string;
  name: string;
  running: boolean;
  trained?: Trained;
  isNet: boolean;
  stale: boolean;
  canTrain: boolean;
  /** Why the last run gave no model. */
  error?: string;
}

/** A run and its result take the same places, so that nothing moves when one gives way to the other. */
export function RunPanel({ id, name, running, trained, isNet, stale, canTrain, error }: RunPanelProps) {
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!running) return;
    // The button that was pressed is now disabled or gone, and would take the focus with it.
    panel.current!.focus({ preventScroll: true });
    panel.current!.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }, [running]);

  const report = running ? undefined : trained?.report;
  const wasNet = report !== undefined && isNetReport(report);
  const surface = wasNet ? report.surface : undefined;
  const liveSurface = useTraining(({ runs }) => runs[id]?.snapshot?.surface !== undefined);
  const hasSurface = liveSurface || surface !== undefined;
  const liveCurve = useTraining(({ runs }) => (runs[id]?.points.length ?? 0) > 0);
  const blend = report && isReportOf(report, "auto") ? report.blend : undefined;
  const board = useTraining(({ runs }) => runs[id]?.blend) ?? blend;
  const hasLiveBoard = running && board !== undefined;
  // The blend's board arrives with the first fit and makes the panel taller, so the panel is scrolled into view again.
  useEffect(() => {
    if (hasLiveBoard) panel.current!.scrollIntoView({ block: "nearest", behavior: "smooth" });
  }, [hasLiveBoard]);
  // Once there is a curve it stays, so that nothing jumps between folds.
  const [hadCurve, setHadCurve] = useState(false);
  if (hadCurve !== (running && (hadCurve || liveCurve))) setHadCurve(!hadCurve);
  const hasCurves = running ? isNet || hadCurve : report?.history !== undefined;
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
      <Usage cell={name} />
      {report?.failure && <Notice tone="error">{report.failure}</Notice>}
      {report?.verdict && (
        <VerdictNotice id={id} report={report} verdict={report.verdict} canMend={canTrain && !stale} />
      )}
      <Warnings warnings={report?.warnings?.filter((warning) => warning !== report.verdict?.text)} />
      {(hasCurves || report || board) && (
        <div className="model-columns">
          {board && <BlendBoard board={board} />}
          {hasCurves && (
            <LossCurves isNet={report ? wasNet : isNet} id={id} running={running} trained={trained} />
          )}
          {hasSurface && <SurfacePlot id={id} settled={surface} />}
          <div className={hasCurves && hasSurface ? "run-below" : undefined}>
            {report ? <Scores report={report} /> : !board && <RunFigures id={id} isNet={isNet} />}
          </div>
          {!hasCurves && !board && report?.importance && (
            <ImportancePlot importance={report.importance} report={report} />
          )}
        </div>
      )}
    </div>
  );
}
