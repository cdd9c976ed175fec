import type { BackendChoice } from "../monitor";
import { BACKEND_LABELS, type BackendName } from "../settings";
import type { NetTask } from "../task";
import { SMALLEST_PART } from "../tuned/threads/crew";
import type { Platform } from "./platform";

/** In multiply-adds a step. WASM finishes less than this before TensorFlow.js has sent a step's kernels to a GPU. */
const LEAST_FOR_GPU = 500e6;
const MOST_THREADS = 8;

type Work = Pick<NetTask, "layout" | "settings"> & { rows: Pick<NetTask["rows"], "train"> };

const batchOf = ({ settings, rows }: Work) => Math.min(settings.batchSize, rows.train.length);

function threadsFor(work: Work, { threads }: Platform): number {
  const largestProduct =
    batchOf(work) * Math.max(...work.layout.layers.map(({ used, cost }) => (used ? cost : 0)));
  // One core is left to draw the page.
  const allowed = threads ? (work.settings.threads ?? Math.min(threads.cores - 1, MOST_THREADS)) : 1;
  return Math.max(1, Math.min(allowed, Math.floor(largestProduct / SMALLEST_PART)));
}

function backendFor(name: BackendName, reason: string, work: Work, platform: Platform): BackendChoice {
  return name === "wasm" ? { name, reason, threads: threadsFor(work, platform) } : { name, reason };
}

async function pick(work: Work, platform: Platform): Promise<[BackendName, string]> {
  const wish = work.settings.backend;
  if (wish === "wasm" || wish === "cpu") return [wish, "You chose it."];
  // The backward pass costs twice the forward one.
  const stepCost = 3 * batchOf(work) * work.layout.cost;
  if (wish === "auto" && stepCost < LEAST_FOR_GPU)
    return ["wasm", "A net of this size trains faster there than on a GPU."];

  const gpu = await platform.gpu();
  if (gpu === "none") return ["wasm", "WebGPU is not available here."];
  if (gpu === "hardware")
    return ["webgpu", wish === "auto" ? "The net is large, and this machine has a GPU." : "You chose it."];
  return wish === "auto"
    ? ["wasm", "This machine only emulates a GPU, which is slower."]
    : ["webgpu", "You chose it. This machine only emulates a GPU, so WASM would be faster."];
}

export async function chooseBackend(work: Work, platform: Platform): Promise<BackendChoice> {
  return backendFor(...(await pick(work, platform)), work, platform);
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
