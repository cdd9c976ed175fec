import type { FullSettings } from "../../nets/defaults";
import { memberRows } from "../../nets/members";
import type { TrainingSnapshot, NetMonitor, NetTask } from "../../nets/task";
import { withWeights } from "../../nets/weights";
import type { GnnPredictor } from "../../runtime/graph/format";
import { linkRows } from "../../runtime/links";
import type { NetPredictor } from "../../runtime/net/format";
import { unscale } from "../../runtime/predict";
import type { FitContext, Fitted } from "../kind";
import { modelFileOf } from "../model-file";
import type { NetSnapshot, Surface } from "../types";
import { joinUnseen } from "../validation/unseen";
import type { NetReport } from "./report";

/** Without validation rows the curve shows the test rows, which then must not decide anything. */
export function taskBasics(
  settings: FullSettings,
  { split, scored, seed, checkpointStore, brief }: FitContext,
  grid?: Int32Array,
  members?: NetTask["rows"]["members"],
): Pick<NetTask, "settings" | "rows" | "seed" | "from" | "scoreOnly" | "predictWatched"> {
  const validation = members?.[0].watched ?? split.validation;
  const steered = validation.length > 0;
  return {
    settings: { ...settings, earlyStopping: settings.earlyStopping && steered },
    rows: { train: split.train, watched: steered ? validation : split.test, scored, grid, members },
    seed,
    from: checkpointStore?.from,
    scoreOnly: checkpointStore?.scoreOnly,
    predictWatched: steered && !brief,
  };
}

type Untrained = Pick<Fitted, "features" | "targets"> & { predictor: NetPredictor | GnnPredictor };

/** Trains a net or a graph net, showing it and keeping its checkpoints on the way. */
export async function runTask(
  task: NetTask,
  context: FitContext,
  kind: string,
  untrained: Untrained,
  drawSurface?: (predictions: Float64Array) => Surface,
): Promise<Fitted<NetReport>> {
  const { plan, monitor, checkpointStore } = context;
  const { targets, predictor } = untrained;
  const predictionsOf = (scores: Float32Array) =>
    unscale(targets, linkRows(task.link, scores, task.data.y.width));
  const shown = (snapshot: TrainingSnapshot): NetSnapshot => ({
    histograms: snapshot.histograms,
    surface: snapshot.grid && drawSurface?.(predictionsOf(snapshot.grid)),
  });
  const blank = modelFileOf(kind, plan.task, untrained);
  let unsent: NetSnapshot | undefined;
  const watcher: NetMonitor = {
    yieldControl: (beforePause) => monitor.yieldControl(beforePause),
    report(progress) {
      monitor.report({ ...progress, snapshot: unsent });
      unsent = undefined;
    },
    snapshot: context.watched ? (snapshot) => (unsent = shown(snapshot)) : undefined,
    keep: checkpointStore && ((checkpoint, slot) => checkpointStore.keep({ checkpoint, blank }, slot)),
  };

  const { weights, outputs, watchedOutputs, snapshot, history, steps, summary, failure } =
    await context.trainNet(task, watcher);
  const unseen = watchedOutputs?.map((scores, member) => ({
    rows: memberRows(task, member).watched,
    outputs: predictionsOf(scores),
  }));
  return {
    ...untrained,
    predictor: { ...predictor, layers: withWeights(predictor.layers, weights) },
    outputs: predictionsOf(outputs),
    unseen: unseen && joinUnseen(unseen),
    report: { training: summary, failure, ...shown(snapshot), history, steps },
  };
}
