import { InputError, messageOf } from "../../runtime/errors";
import { choiceOf, chooseBackend } from "../backends/choose";
import type { Executor } from "../backends/executor";
import { openExecutor } from "../backends/open";
import type { Platform } from "../backends/platform";
import { sizeOf } from "../layout";
import type { BackendChoice, Monitor } from "../monitor";
import { programOf, type Program } from "../program";
import { BACKEND_LABELS, type BackendName } from "../settings";
import type { NetTask, TrainedNet } from "../task";
import { initialWeights } from "../weights";
import type { Checkpoint } from "./checkpoint";
import { emptyCurve, pointsOf } from "./curve";
import { Pace } from "./pace";
import { allFinite, Run } from "./run";

const NEXT_BACKEND: Partial<Record<BackendName, BackendName>> = { webgpu: "wasm", wasm: "cpu" };

function firstCheckpoint({ layout, seed }: NetTask, program: Program): Checkpoint {
  const zeros = Object.entries(program.stateShapes).map(([key, shape]) => [
    key,
    new Float32Array(sizeOf(shape)),
  ]);
  const state = { ...Object.fromEntries(zeros), ...initialWeights(layout, seed) };
  return { state, epoch: 0, row: 0, lossSum: 0, iteration: 0, history: emptyCurve() };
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
    history: pointsOf(history),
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

/** Trains on the best backend there is. If that fails, the next one goes on from the last checkpoint. */
export async function trainNet(task: NetTask, monitor: Monitor, platform: Platform): Promise<TrainedNet> {
  const program = programOf(task);
  let checkpoint = firstCheckpoint(task, program);
  let backend = await chooseBackend(task, platform);
  const pace = new Pace(monitor);
  for (;;) {
    let executor: Executor | undefined;
    let run: Run | undefined;
    try {
      const opening = performance.now();
      executor = await openExecutor(backend, { data: task.data, stateShapes: program.stateShapes }, platform);
      pace.discount(opening);
      run = new Run(task, program, executor, backend, pace, checkpoint);
      return await complete(run, task, program, executor, backend, pace);
    } catch (error) {
      const next = NEXT_BACKEND[backend.name];
      if (error instanceof InputError || !next) throw error;
      checkpoint = run?.checkpoint ?? checkpoint;
      const from = checkpoint.iteration > 0 ? `its checkpoint in epoch ${checkpoint.epoch + 1}` : "the start";
      const failure = `${BACKEND_LABELS[backend.name]} failed (${messageOf(error).replace(/\.$/, "")})`;
      backend = choiceOf(next, `${failure}, so training went on here from ${from}.`, task, platform);
    } finally {
      executor?.dispose();
    }
  }
}
