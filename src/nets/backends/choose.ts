import { messageOf } from "../../runtime/errors";
import type { BackendChoice } from "../monitor";
import { BACKEND_LABELS, type BackendName } from "../settings";
import type { NetTask } from "../task";
import { plannedIterations } from "../training/schedule";
import { MIN_PART } from "../compiled/threads/thread-pool";
import type { Platform, Timing } from "./platform";

/** In multiply-adds a step. WASM finishes less than this in the time that it takes to start a step's shaders. */
const MIN_STEP_FOR_GPU = 3e6;
/** In multiply-adds a run: about 2 s and 10 s on WASM. The first repays starting a GPU, the second timing it too. */
const MIN_RUN_FOR_GPU = 3e10;
const MIN_RUN_FOR_TRIAL = 15e10;
/** Browsers and drivers change, and a machine may have been busy. */
const MAX_TIMING_AGE_MS = 30 * 24 * 3600 * 1000;
const MAX_THREADS = 8;

type Work = Pick<NetTask, "layout" | "settings" | "scoreOnly"> & { rows: Pick<NetTask["rows"], "train"> };

const batchOf = ({ settings, rows }: Work) => Math.min(settings.batchSize, rows.train.length);

/** In multiply-adds. The backward pass costs twice the forward one. */
const stepCostOf = (work: Work) => 3 * batchOf(work) * work.layout.cost;

function runCostOf(work: Work): number {
  const { settings, rows, scoreOnly } = work;
  const steps = plannedIterations(settings, Math.ceil(rows.train.length / settings.batchSize));
  return scoreOnly ? 0 : steps * settings.members * stepCostOf(work);
}

function threadsFor(work: Work, { threads }: Platform): number {
  const largestProduct =
    batchOf(work) * Math.max(...work.layout.layers.map(({ used, cost }) => (used ? cost : 0)));
  // One core is left to draw the page.
  const allowed = threads ? (work.settings.threads ?? Math.min(threads.cores - 1, MAX_THREADS)) : 1;
  return Math.max(1, Math.min(allowed, Math.floor(largestProduct / MIN_PART)));
}

function backendFor(name: BackendName, reason: string, work: Work, platform: Platform): BackendChoice {
  return name === "wasm" ? { name, reason, threads: threadsFor(work, platform) } : { name, reason };
}

/** Gives the milliseconds that a step takes on a backend. */
export type Trial = (backend: BackendChoice) => Promise<number>;

type Verdict = [name: BackendName, reason: string];

/** Nets that are alike in these, to within a factor of two, share a timing. */
function sizeClassOf(work: Work, platform: Platform): string {
  const { layers, parameters } = work.layout;
  const magnitudes = [stepCostOf(work), parameters, layers.length].map((size) => Math.round(Math.log2(size)));
  return [...magnitudes, threadsFor(work, platform)].join(" ");
}

function faster({ webgpu, wasm }: Timing, when: string): Verdict {
  const ms = (time: number) => `${time.toLocaleString("en-US", { maximumSignificantDigits: 2 })} ms`;
  const reason = `${when}, a step took ${ms(webgpu)} on WebGPU and ${ms(wasm)} on WASM.`;
  return [webgpu < wasm ? "webgpu" : "wasm", reason];
}

async function byTiming(work: Work, platform: Platform, trial: Trial): Promise<Verdict> {
  const size = sizeClassOf(work, platform);
  // Without storage, each run is timed.
  const known = await platform.timings?.get(size).catch(() => undefined);
  if (known && Date.now() - known.at < MAX_TIMING_AGE_MS)
    return faster(known, "In an earlier trial with a net of this size");
  if (runCostOf(work) < MIN_RUN_FOR_TRIAL) return ["wasm", "The run is too short to repay trying the GPU."];

  const timing = { webgpu: 0, wasm: 0, at: Date.now() };
  for (const [name, other] of [
    ["webgpu", "wasm"],
    ["wasm", "webgpu"],
  ] as const) {
    try {
      timing[name] = await trial(backendFor(name, "", work, platform));
    } catch (error) {
      return [other, `${BACKEND_LABELS[name]} failed in a trial (${messageOf(error).replace(/\.$/, "")}).`];
    }
  }
  await platform.timings?.set(size, timing).catch(() => undefined);
  return faster(timing, "In a trial before this run");
}

async function pick(work: Work, platform: Platform, trial: Trial): Promise<Verdict> {
  const preferred = work.settings.backend;
  if (preferred === "wasm" || preferred === "cpu") return [preferred, "You chose it."];
  if (preferred === "auto" && stepCostOf(work) < MIN_STEP_FOR_GPU)
    return ["wasm", "A net of this size trains faster there than on a GPU."];
  if (preferred === "auto" && runCostOf(work) < MIN_RUN_FOR_GPU)
    return ["wasm", "The run is too short to repay starting a GPU."];

  const gpu = await platform.gpu();
  if (gpu === "none") return ["wasm", "WebGPU is not available here."];
  if (gpu === "hardware")
    return preferred === "auto" ? byTiming(work, platform, trial) : ["webgpu", "You chose it."];
  return preferred === "auto"
    ? ["wasm", "This machine only emulates a GPU, which is slower."]
    : ["webgpu", "You chose it. This machine only emulates a GPU, so WASM would be faster."];
}

export async function chooseBackend(work: Work, platform: Platform, trial: Trial): Promise<BackendChoice> {
  return backendFor(...(await pick(work, platform, trial)), work, platform);
}

const NEXT_BACKEND: Partial<Record<BackendName, BackendName>> = { webgpu: "wasm", wasm: "cpu" };

/** What takes over from a backend that has failed, if anything. One WASM thread is many times faster than the CPU backend. */
export function fallBack(
  failed: BackendChoice,
  { cause, from }: { cause: string; from: string },
  work: Work,
  platform: Platform,
): BackendChoice | undefined {
  if ((failed.threads ?? 1) > 1)
    return {
      name: "wasm",
      threads: 1,
      reason: `Threads failed (${cause}), so one went on alone from ${from}.`,
    };
  const next = NEXT_BACKEND[failed.name];
  const reason = `${BACKEND_LABELS[failed.name]} failed (${cause}), so training went on here from ${from}.`;
  return next && backendFor(next, reason, work, platform);
}
