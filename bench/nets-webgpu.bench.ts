import { test, withWebGpu } from "../e2e/support";
import { figure, printTable } from "./support/figures";
import { openPeers } from "./support/peers";

test.use(withWebGpu);

const NETS = {
  small: { sizes: [20, 64, 64, 3], batchSize: 32, steps: 16 },
  digits: { sizes: [784, 128, 10], batchSize: 128, steps: 8 },
};
const LIBRARIES = { Modelpad: "modelpad-webgpu", tfjs: "tfjs-webgpu", "jax-js": "jax" };

test("training steps on WebGPU", async ({ context }) => {
  // An isolated page has a finer clock.
  const runPeer = await openPeers(context, { isolated: true });
  const table = [["", "", "rows a second", "JavaScript, ms", "dispatches", "submits", "new buffers"]];
  for (const [name, net] of Object.entries(NETS)) {
    for (const [library, peer] of Object.entries(LIBRARIES)) {
      const cost = await runPeer(peer, { ...net, rows: 2048, device: "webgpu" });
      const figures = [cost.rowsPerSecond, cost.scriptMs, cost.dispatches, cost.submits, cost.buffers];
      table.push([name, library, ...figures.map((value) => figure(value))]);
    }
  }
  printTable(
    "A training step on Chromium's software adapter, which is no guide to a real GPU's speed",
    table,
  );
});
