import { InputError, messageOf } from "../../runtime/errors";
import { chooseBackend } from "../backends/choose";
import type { Executor } from "../backends/executor";
import { openExecutor, type Platform } from "../backends/open";
import { sizeOf } from "../layout";
import type { BackendChoice, Monitor } from "../monitor";
import { programOf, type Program } from "../program";
import { BACKEND_LABELS, type BackendName } from "../settings";
import type { NetTask, TrainedNet } from "../task";
import { initialWeights } from "../weights";
import type { Checkpoint } from "./checkpoint";
import { Pace } from "./pace";
import { allFinite, Run } from "./run";

const NEXT_BACKEND: Partial<Record<BackendName, BackendName>> = { webgpu: "wasm", wasm: "cpu" };

function firstCheckpoint({ layout, seed }: NetTask, program: Program): Checkpoint {
  const zeros = Object.entries(program.stateShapes).map(([key, shape]) => [
    key,
    new Float32Array(sizeOf(shape)),
  ]);
  const state = { ...Object.fromEntries(zeros), ...initialWeights(layout, seed) };
  return { state, epoch: 0, row: 0, lossSum: 0, iteration: 0, history: [] };
}

function divergence({ settings }: NetTask, epoch: number): string {
  const lower = Number((settings.learningRate / 10).toPrecision(2));
  return `The loss turned NaN or infinite in epoch ${epoch}. The likely cause is a learning rate that is too high: it is ${settings.learningRate}, so try ${lower} or less.`;
}

async function complete(
  run: Run,
  task: NetTask,
  program: Program,
  executor: Executor,
  backend: BackendChoice,
  pace: Pace,
) {
  let ending = await run.train();
  const { seconds, rowsPerSecond } = pace;
  const { epoch, iteration, history, best } = run.at;
  const latest = await run.weights();
  if (!allFinite(latest)) ending = "diverged";

  const failure =
    ending === "diverged" ? divergence(task, Math.min(epoch + 1, task.settings.epochs)) : undefined;
  if (failure && !best) throw new InputError(failure);
  const kept = best && (failure || task.settings.earlyStopping) ? best : { epoch, weights: latest };
  executor.write(kept.weights);

  const outputs = new Float32Array(task.rows.scored.length * task.data.y.width);
  let filled = 0;
  await run.sweep(program.outputs, task.rows.scored, (part) => {
    outputs.set(part, filled);
    filled += part.length;
  });
  const { parameters } = task.layout;
  return {
    weights: kept.weights,
    outputs,
    history,
    summary: {
      backend,
      epochs: epoch,
      iterations: iteration,
      keptEpoch: kept.epoch,
      ending,
      seconds,
      rowsPerSecond,
      parameters,
    },
    failure: failure && `${failure} The weights of epoch ${kept.epoch} were kept.`,
  };
}

/** Trains on the best backend there is, and on the next one if that fails. */
export async function trainNet(task: NetTask, monitor: Monitor, platform: Platform): Promise<TrainedNet> {
  const program = programOf(task);
  const checkpoint = firstCheckpoint(task, program);
  let backend = await chooseBackend(task.settings.backend, platform);
  const pace = new Pace(monitor);
  for (;;) {
    let executor: Executor | undefined;
    try {
      const opening = performance.now();
      executor = await openExecutor(
        backend.name,
        { data: task.data, stateShapes: program.stateShapes },
        platform,
      );
      pace.discount(opening);
      const run = new Run(task, program, executor, backend, pace, checkpoint);
      return await complete(run, task, program, executor, backend, pace);
    } catch (error) {
      const next = NEXT_BACKEND[backend.name];
      if (error instanceof InputError || !next) throw error;
      backend = { name: next, reason: `${BACKEND_LABELS[backend.name]} failed: ${messageOf(error)}.` };
    } finally {
      executor?.dispose();
    }
  }
}
