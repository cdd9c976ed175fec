import { expect, test, vi } from "vitest";
import { runBatch } from "./pool";
import { createBatchService } from "./service";

vi.mock("./registry", () => ({
  kindOfBatch: async () => ({
    split: async (job) => job,
    work: async (_, task) => (task === "bad" ? Promise.reject(new Error("No good.")) : task.toUpperCase()),
    merge: (_, tasks) => ({ report: tasks.map(({ outcome, error }) => outcome ?? error) }),
  }),
}));

function run(job, options) {
  const workers = [];
  function open() {
    const service = createBatchService({ job });
    const odd = { fatal: () => Promise.reject(new Error("It died.")), endless: () => new Promise(() => {}) };
    workers.push({ ...service, work: (task) => odd[task]?.() ?? service.work(task), close: vi.fn() });
    return workers.at(-1);
  }
  return runBatch({ job }, { size: 2, open, ...options }).then((result) => {
    for (const { close } of workers) expect(close).toHaveBeenCalledOnce();
    return { report: result?.report, opened: workers.length };
  });
}

test("a failing task fails alone, and its worker goes on", async () => {
  expect(await run(["a", "bad", "c", "d"])).toEqual({ report: ["A", "No good.", "C", "D"], opened: 2 });
});

test("a worker that dies is replaced", async () => {
  expect(await run(["fatal", "b"], { size: 1 })).toEqual({ report: ["It died.", "B"], opened: 2 });
});

test("stopping keeps what is done, and waits for nothing", async () => {
  const control = new AbortController();
  const onProgress = (share) => share === 0.5 && control.abort();
  const { report } = await run(["endless", "b", "c", "d"], { signal: control.signal, onProgress });
  expect(report).toEqual([undefined, "B", "C", undefined]);
});

test("stopping before anything is done gives no result", async () => {
  const control = new AbortController();
  expect(
    (await run(["a"], { signal: control.signal, onProgress: () => control.abort() })).report,
  ).toBeUndefined();
});
