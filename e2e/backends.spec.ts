import {
  button,
  cell,
  expect,
  openNotebook,
  openTab,
  overhearTrainers,
  test,
  trainAndOverhear,
  withWebGpu,
} from "./support";

test.use(withWebGpu);

const rows = Array.from({ length: 512 }, (_, row) => [Math.sin(row), Math.cos(3 * row)]);
const files = {
  "points.csv": ["a,b,side", ...rows.map(([a, b]) => [a, b, a * b > 0 ? "same" : "other"])].join("\n"),
};

async function openNet(page, params) {
  await overhearTrainers(page);
  const net = {
    name: "net",
    kind: "model",
    table: "points",
    target: "side",
    params: { earlyStopping: false, ...params },
  };
  await openNotebook(page, [{ name: "points", kind: "data", file: "points.csv" }, net], files);
  return cell(page, "net");
}

async function trainerWorker(page) {
  const find = () => page.workers().find((worker) => /\/fit-/.test(worker.url()));
  await expect.poll(find).toBeTruthy();
  return find();
}

const WIDE = { epochs: 20, batchSize: 128, layers: [256, 256].map((units) => ({ kind: "dense", units })) };

test("threads change no weight, and a page without isolation trains on one", async ({ page, context }) => {
  let helped = false;
  page.on("worker", (worker) => (helped ||= worker.url().includes("kernel-thread")));
  const net = await openNet(page, { ...WIDE, threads: 3 });
  let shared;
  // A short run can end before its helpers have started.
  do shared = await trainAndOverhear(net);
  while (!helped);
  expect(shared.report.training.backend).toMatchObject({ name: "wasm", threads: 3 });

  await context.route("**/", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ body: await response.body(), contentType: "text/html" });
  });
  const plain = await context.newPage();
  await plain.goto("./");
  expect(await plain.evaluate(() => crossOriginIsolated)).toBe(false);
  const alone = await trainAndOverhear(await openNet(plain, { ...WIDE, threads: 3 }));
  expect(alone.report.training.backend).toMatchObject({ name: "wasm", threads: 1 });
  expect(alone.modelText).toBe(shared.modelText);
});

test("when the GPU is lost in mid-run, training goes on from a checkpoint on WASM", async ({ page }) => {
  const settings = {
    epochs: 300,
    batchSize: 256,
    optimizer: "sgd",
    layers: [{ kind: "dense", units: 8, activation: "tanh" }],
  };
  const net = await openNet(page, { ...settings, backend: "webgpu" });
  const worker = await trainerWorker(page);
  await worker.evaluate(() => {
    const { requestDevice } = GPUAdapter.prototype;
    GPUAdapter.prototype.requestDevice = async function (...args) {
      return (self.device = await requestDevice.apply(this, args));
    };
    // However quick the machine, the run then outlasts its first checkpoint.
    const { mapAsync } = GPUBuffer.prototype;
    GPUBuffer.prototype.mapAsync = async function (...args) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      return mapAsync.apply(this, args);
    };
  });
  const broken = await trainAndOverhear(net, async () => {
    // A checkpoint is taken every two seconds.
    await page.waitForFunction(() => {
      const moving = window.trainer.reports.filter(({ epoch }) => epoch > 0);
      return moving.length > 0 && moving.at(-1).at - moving[0].at > 2500;
    });
    await worker.evaluate(() => self.device.destroy());
  });
  await openTab(net, "Training");
  await expect(net).toContainText(
    /WebGPU failed \(the device was lost\), so training went on here from its checkpoint/,
  );

  await net.getByRole("button", { name: /^Training settings/ }).click();
  await net.getByLabel("Backend").selectOption({ label: "WASM" });
  const unbroken = await trainAndOverhear(net);
  expect(broken.report.history.map(({ epoch }) => epoch)).toEqual(
    unbroken.report.history.map(({ epoch }) => epoch),
  );
  expect(broken.report.history.at(-1).loss).toBeCloseTo(unbroken.report.history.at(-1).loss, 4);
});

test("before a long run Auto times both backends, says so, and remembers", async ({ page }) => {
  // The goal is met in the first of these many epochs.
  const layers = [128, 128].map((units) => ({ kind: "dense", units }));
  const net = await openNet(page, { layers, batchSize: 64, epochs: 100_000, precision: 100 });
  for (const when of ["In a trial before this run", "In an earlier trial with a net of this size"]) {
    await (
      await trainerWorker(page)
    ).evaluate(
      () => void Object.defineProperty(GPUAdapterInfo.prototype, "isFallbackAdapter", { value: false }),
    );
    await trainAndOverhear(net);
    await openTab(net, "Training");
    await expect(net).toContainText(new RegExp(`on WASM.*${when}, a step took [\\d.,]+ ms on WebGPU`));
  }
});

test("when the GPU fails at the start, training runs on WASM", async ({ page }) => {
  const net = await openNet(page, { epochs: 3, backend: "webgpu" });
  await (
    await trainerWorker(page)
  ).evaluate(() => {
    GPUAdapter.prototype.requestDevice = () => Promise.reject(new Error("No device"));
  });
  await button(net, "Train").click();
  await openTab(net, "Training");
  await expect(net).toContainText(/on WASM.*WebGPU failed \(it could not start\)/);
});
