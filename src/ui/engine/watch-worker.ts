export class WorkerDied extends Error {}

/** Returns a wrapper for calls to a worker. Without it, a call to a worker that has died would wait for ever. */
export function watchWorker(worker: Worker, role: string) {
  const waiting = new Set<(error: Error) => void>();
  let death: Error | undefined;
  worker.addEventListener("error", ({ message }) => {
    death = new WorkerDied(`The ${role} stopped${message ? `: ${message}` : " or could not be loaded"}.`);
    waiting.forEach((reject) => reject(death!));
  });
  return <Result>(call: Promise<Result>) =>
    new Promise<Result>((resolve, reject) => {
      if (death) return reject(death);
      waiting.add(reject);
      call.then(resolve, reject).finally(() => waiting.delete(reject));
    });
}
