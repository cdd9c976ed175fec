import type { Order } from "../nets/monitor";
import { messageOf } from "../runtime/errors";
import type { FitServices } from "./kind";
import type { ColumnReader } from "./types";

const YIELD_EVERY_MS = 50;

/** A task's `monitor` takes no reports. It says when to stop, and a task that it stops is thrown away. */
export type TaskServices = Pick<FitServices, "read" | "trainNet" | "monitor">;

/** Called once by each thread, with what the tasks share. Job, task and outcome are plain data. */
export type TaskKind<Job = never, Task = never, Outcome = unknown> = (
  job: Job,
  services: TaskServices,
) => (task: Task) => Promise<Outcome>;

/** The work that a fit can share out. Each is loaded when it runs. */
export const taskKinds = {
  auto: async () => (await import("./auto/member-tasks")).memberTasks,
  forest: async () => (await import("./ensembles/forest-tasks")).forestTasks,
} satisfies Record<string, () => Promise<TaskKind>>;

type Name = keyof typeof taskKinds;
type KindOf<Kind extends Name> = Awaited<ReturnType<(typeof taskKinds)[Kind]>>;
type OutcomeOf<Kind extends Name> = Awaited<ReturnType<ReturnType<KindOf<Kind>>>>;

export interface Work<Kind extends Name = Name> {
  kind: Kind;
  job: Parameters<KindOf<Kind>>[0];
  tasks: Parameters<ReturnType<KindOf<Kind>>>[0][];
}

/** A task that throws, or whose worker dies, fails alone. */
export type TaskResult<Outcome = unknown> = { outcome?: Outcome; error?: string };

/** Does the tasks on other threads. A thread takes its next task only when `onResult` has returned. */
export type TaskPool = (
  work: Work,
  options: { read: ColumnReader; signal: AbortSignal; onResult(result: TaskResult, index: number): unknown },
) => Promise<unknown>;

export async function prepareTasks({ kind, job }: Work, services: TaskServices) {
  return ((await taskKinds[kind]()) as TaskKind<unknown, unknown>)(job, services);
}

type OnResult<Outcome = unknown> = (result: TaskResult<Outcome>, index: number) => void;

async function runHere(work: Work, { read, trainNet, monitor }: TaskServices, onResult: OnResult) {
  let stopped = false;
  async function yieldControl(): Promise<Order> {
    stopped ||= (await monitor.yieldControl()) === "stop";
    return stopped ? "stop" : "go";
  }
  const run = await prepareTasks(work, { read, trainNet, monitor: { report() {}, yieldControl } });
  let lastYield = performance.now();
  for (const [index, task] of work.tasks.entries()) {
    if (performance.now() - lastYield >= YIELD_EVERY_MS) {
      if ((await yieldControl()) === "stop") break;
      lastYield = performance.now();
    }
    const result = await run(task).then(
      (outcome) => ({ outcome }),
      (error) => ({ error: messageOf(error) }),
    );
    if (stopped) break;
    onResult(result, index);
  }
  return { stopped };
}

async function runInPool(work: Work, pool: TaskPool, { read, monitor }: TaskServices, onResult: OnResult) {
  const control = new AbortController();
  // A monitor wakes only one waiter, so all threads wait on this one promise. During a pause each finishes its task,
  // and then waits.
  let pendingYield: Promise<Order> | undefined;
  const done = pool(work, {
    read,
    signal: control.signal,
    onResult: (result, index) => (onResult(result, index), pendingYield),
  }).then(() => true);
  const tick = () => new Promise<false>((resolve) => setTimeout(resolve, YIELD_EVERY_MS, false));
  while (!(await Promise.race([done, tick()])))
    if ((await (pendingYield = monitor.yieldControl())) === "stop") control.abort();
  return { stopped: control.signal.aborted };
}

/**
 * Does independent tasks, on the fit's pool if it has one and else on its own thread. They begin in order, and
 * `onResult` gets each as it ends, in any order. Stop ends the tasks under way, which then have no result.
 */
export function runTasks<Kind extends Name>(
  work: Work<Kind>,
  services: TaskServices & Pick<FitServices, "pool">,
  onResult: OnResult<OutcomeOf<Kind>>,
): Promise<{ stopped: boolean }> {
  return services.pool && work.tasks.length > 1
    ? runInPool(work as Work, services.pool, services, onResult as OnResult)
    : runHere(work as Work, services, onResult as OnResult);
}
