import { test, trainAndOverhear } from "../e2e/support";
import { against, figure, median, printTable } from "./support/figures";
import { openNet } from "./support/nets";
import { openPeers } from "./support/peers";

const ROUNDS = 3;
const ROWS = 2048;
const NETS = {
  small: { sizes: [20, 64, 64, 3], batchSize: 32, epochs: 1000, targets: { tfjs: 25 } },
  digits: { sizes: [784, 128, 10], batchSize: 128, epochs: 120, targets: { tfjs: 12 } },
  wide: {
    sizes: [256, 512, 512, 10],
    batchSize: 256,
    epochs: 25,
    targets: { tfjs: 18, threads: 1.5 },
  },
};

test("training speed", async ({ page, context }) => {
  const runPeer = await openPeers(context);
  const table = [
    ["", "Modelpad", "two threads", "tfjs", "jax-js", "× tfjs", "× jax-js", "× from two threads"],
  ];
  for (const [name, { targets, ...net }] of Object.entries(NETS)) {
    const model = await openNet(page, { ...net, rows: ROWS, threads: 1 });
    await model.getByRole("button", { name: /^Training settings/ }).click();
    async function ours(threads) {
      await page.bringToFront();
      await model.getByLabel("Threads").fill(String(threads));
      return (await trainAndOverhear(model)).report.training.rowsPerSecond;
    }
    const peer = (library) => runPeer(library, { ...net, rows: ROWS, seconds: 1.5 });

    // In turns, so that any drift in speed falls on all alike.
    const rounds = [];
    for (let round = 0; round < ROUNDS; round++)
      rounds.push([await ours(1), await ours(2), await peer("tfjs"), await peer("jax")]);
    const speeds = rounds[0].map((_, at) => median(rounds.map((round) => round[at])));
    const [one, two, tfjs, jax] = speeds;
    const threads = targets.threads ? against(two / one, targets.threads) : figure(two / one);
    table.push([
      name,
      ...speeds.map((speed) => figure(speed)),
      against(one / tfjs, targets.tfjs),
      figure(one / jax),
      threads,
    ]);
  }
  printTable(`Training rows a second, medians of ${ROUNDS}; one thread unless it says otherwise`, table);
});
