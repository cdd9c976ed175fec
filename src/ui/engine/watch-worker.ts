export class WorkerDied extends Error {}

/** Returns a wrapper for calls to a worker. Without it, a call to a worker that has died would wait for ever. */
export function watchWorker(worker: Worker, role: string, onDeath?: (death: WorkerDied) => void) {
  const waiting = new Set<(error: Error) => void>();
  let death: Error | undefined;

  /** Ends the worker, and fails the calls that wait for it. */
  function end(reason: WorkerDied) {
    death = reason;
    worker.terminate();
    waiting.forEach((reject) => reject(reason));
  }

  function die(message: string) {
    if (death) return;
    const reason = new WorkerDied(message);
    end(reason);
    onDeath?.(reason);
  }

  worker.addEventListener("error", ({ message }) =>
    die(`The ${role} stopped${message ? `: ${message}` : " or could not be loaded"}.`),
  );
  // A worker that still runs, but can no longer be trusted, says so itself.
  worker.addEventListener("message", ({ data }) => data?.lastWords && die(data.lastWords));

  const guard = <Result>(call: Promise<Result>) =>
    new Promise<Result>((resolve, reject) => {
      if (death) return reject(death);
      waiting.add(reject);
      call.then(resolve, reject).finally(() => waiting.delete(reject));
    });
  return Object.assign(guard, { end });
}
