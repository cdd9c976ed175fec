import { memo, Suspense } from "react";
import type { ModelName } from "../../../../models/registry";
import type { Trained } from "../../../../notebook/notebook";
import { describeBackend, type TrainingSummary } from "../../../../nets/monitor";
import { plural } from "../../../../runtime/errors";
import type { ColumnProfile } from "../../../../tables/types";
import { formatCount, formatDuration } from "../../../format";
import { Notes } from "../../../widgets/Notice";
import { modelEditors } from "../editors";
import { TryRow } from "../try/TryRow";
import { ClassScores } from "./ClassScores";
import { Confusion } from "./Confusion";
import { EliminationPath } from "./EliminationPath";
import { ImportancePlot } from "./ImportancePlot";
import { PredictedPlot } from "./PredictedPlot";
import { TargetScores } from "./TargetScores";
import "./Result.css";

const ENDINGS: Record<TrainingSummary["ending"], string> = {
  finished: "Finished",
  early: "Ended early, as it no longer improved,",
  precise: "Reached the loss you asked for",
  waypoint: "Went back to the waypoint",
  stopped: "Stopped by you",
  diverged: "Broke off",
};

function describeRun({
  ending,
  epochs,
  iterations,
  keptEpoch,
  seconds,
  rowsPerSecond,
  backend,
  members,
}: TrainingSummary): string {
  const passes = (count: number) => Number(count.toFixed(1));
  const kept = keptEpoch < epochs ? `, keeping the weights of epoch ${passes(keptEpoch)}` : "";
  const speed = `${formatDuration(seconds)} on ${describeBackend(backend)}, at ${formatCount(rowsPerSecond)} rows per second`;
  const updates = iterations === epochs ? "" : ` (${plural(iterations, "iteration")})`;
  const each = members ? ` of ${members} members` : "";
  const outcome = `${ENDINGS[ending]} after ${plural(passes(epochs), "epoch")}${updates}${each}${kept}.`;
  return ending === "waypoint" ? outcome : `${outcome} It took ${speed}. ${backend.reason}`;
}

interface ResultProps {
  trained: Trained;
  profiles?: ColumnProfile[];
  outdated: boolean;
  /** The model's table, unless it may have changed since training. */
  source?: string;
}

/** The detail of a result. It stays, faded, while the next one is trained. */
export const Result = memo(function Result({ trained, profiles, outdated, source }: ResultProps) {
  const { training, notes, confusion, classes, roc, scatter, byTarget, targets } = trained.report;
  const hasRows = trained.model.predictor.kind !== "gnn";
  const Details = modelEditors[trained.model.model as ModelName]?.Details;
  return (
    <div className="result stack" data-outdated={outdated}>
      {training && <p className="muted small">{describeRun(training)}</p>}
      <Notes notes={notes} />
      <Suspense>{Details && <Details trained={trained} />}</Suspense>
      {trained.report.elimination && <EliminationPath path={trained.report.elimination} />}
      <div className="model-columns model-section">
        {confusion && (
          <Confusion
            confusion={hasRows ? confusion : { ...confusion, examples: undefined }}
            source={source}
          />
        )}
        {scatter && <PredictedPlot scatter={scatter} target={targets.join(", ")} />}
        {byTarget && <TargetScores byTarget={byTarget} />}
        {trained.report.history && trained.report.importance && (
          <ImportancePlot importance={trained.report.importance} report={trained.report} />
        )}
        {hasRows && <TryRow model={trained.model} profiles={profiles} />}
      </div>
      {classes && <ClassScores classes={classes} roc={roc} />}
    </div>
  );
});
