import { InputError, messageOf } from "../../runtime/errors";
import { chooseBackend, fallBack } from "../backends/choose";
import type { Executor } from "../backends/executor";
import { openExecutor } from "../backends/open";
import type { Platform } from "../backends/platform";
import { timeSteps } from "../backends/trial";
import { writeMembers } from "../members";
import { heapBytes } from "../memory";
import type { TrainingSummary } from "../monitor";
import { programOf } from "../program";
import type { NetMonitor, NetTask, TrainedNet } from "../task";
import { roundWeights, weightSpecs } from "../weights";
import { firstCheckpoint } from "./checkpoint";
import { pointsOf } from "./curve";
import { Pace } from "./pace";
import { allFinite, Run } from "./run";

function divergence({ settings, layout }: NetTask, epoch: number, lastRate: number): string {
  const byFormula = settings.schedule === "formula";
  const rate = byFormula ? Number(lastRate.toPrecision(3)) : settings.learningRate;
  const lower = Number((rate / 10).toPrecision(2));
  const ownFormula =
    settings.loss === "formula" ||
    layout.layers.some(({ layer }) => "activation" in layer && layer.activation === "formula");
  const other = ownFormula ? " Or a formula has no value somewhere, as log(x) has none below 0." : "";
  return `The loss turned NaN or infinite in epoch ${epoch}. The likely cause is a learning rate that is too high: ${byFormula ? "its formula gave" : "it is"} ${rate}, so try ${lower} or less.${other}`;
}

async function complete(run: Run, task: NetTask, executor: Executor, pace: Pace): Promise<TrainedNet> {
  let ending: TrainingSummary["ending"] = task.scoreOnly ? "waypoint" : await run.train();
  const { seconds, rowsPerSecond } = pace;
  const { epoch, iteration, rate, history, steps, best } = run.at;
  const latest = await run.evaluator.weights();
  if (!allFinite(latest)) ending = "diverged";

  const failure =
    ending === "diverged" ? divergence(task, Math.min(epoch + 1, task.settings.epochs), rate) : undefined;
  if (failure && !best) throw new InputError(failure);
  const restores = failure || (task.settings.earlyStopping && !task.scoreOnly);
  const kept = best && restores ? best : { epoch: run.epochsDone, weights: latest };
  const weights =
    task.rounded && !task.scoreOnly ? roundWeights(task.layout, task.settings, kept.weights) : kept.weights;
  writeMembers(executor, task.settings, Object.keys(weightSpecs(task.layout)), weights);
  return {
    weights,
    outputs: await run.evaluator.outputs(task.rows.scored),
    ...(task.predictWatched && { watchedOutputs: await run.evaluator.watchedOutputs() }),
    snapshot: await run.evaluator.snapshot(),
    history: pointsOf(history),
    steps: pointsOf(steps),
    summary: {
      backend: run.backend,
      epochs: run.epochsDone,
      iterations: iteration,
      keptEpoch: kept.epoch,
      ending,
      seconds,
      rowsPerSecond,
      parameters: task.layout.parameters,
      ...(task.settings.members > 1 && { members: task.settings.members }),
    },
    failure: failure && `${failure} The weights of epoch ${kept.epoch} were kept.`,
  };
}

/** Trains on the best backend there is. If that fails, the next one goes on from the last checkpoint. */
export async function trainNet(task: NetTask, monitor: NetMonitor, platform: Platform): Promise<TrainedNet> {
  const program = programOf(task);
  let checkpoint = firstCheckpoint(task, program);
  const setup = {
    data: task.data,
    stateShapes: program.stateShapes,
    feed: task.graph?.feed,
    heapBytes: heapBytes(task),
  };
  let backend = await chooseBackend(task, platform, async (candidate) => {
    const executor = await openExecutor(candidate, setup, platform);
    return timeSteps(executor, task, program, checkpoint.state).finally(() => executor.dispose());
  });
  const pace = new Pace(monitor);
  for (;;) {
    let executor: Executor | undefined;
    let run: Run | undefined;
    try {
      const opening = performance.now();
      executor = await openExecutor(backend, setup, platform);
      pace.discount(opening);
      run = new Run(task, program, executor, backend, monitor, pace, checkpoint);
      if (run.finished && checkpoint.iteration === task.from?.iteration && !task.scoreOnly)
        throw new InputError(
          "The waypoint is at the end of training. Allow more epochs or iterations to go on from it.",
        );
      return await complete(run, task, executor, pace);
    } catch (error) {
      if (error instanceof InputError) throw error;
      checkpoint = run?.checkpoint ?? checkpoint;
      const from = checkpoint.iteration > 0 ? `its checkpoint in epoch ${checkpoint.epoch + 1}` : "the start";
      const next = fallBack(backend, { cause: messageOf(error).replace(/\.$/, ""), from }, task, platform);
      if (!next) throw error;
      backend = next;
    } finally {
      executor?.dispose();
    }
  }
}
