import path from "node:path";
import { expect, test } from "vitest";
import { tableOf } from "../models/testing/fit-rows";
import { mixedRows } from "../models/testing/tables";
import { compare } from "../notebook/cells/compare";
import { runInThreads } from "./batches";
import { workspace } from "./testing/command";

const { folder } = workspace({
  "exits.mjs": "process.exit(3);",
  "throws.mjs": 'throw new Error("no engine");',
  "swells.mjs": 'throw Object.assign(new Error(), { code: "ERR_WORKER_OUT_OF_MEMORY" });',
});

test.each([
  ["exits.mjs", "A worker thread stopped unexpectedly (exit status 3)"],
  ["throws.mjs", "A worker thread stopped unexpectedly (no engine)"],
  ["swells.mjs", "A worker thread ran out of memory"],
])("a batch whose thread %s fails, and says why", async (script, message) => {
  const { facts, read } = tableOf(mixedRows());
  const tables = { profile: async () => facts, column: (_, name) => read(name) };
  const cell = { name: "c", kind: "compare", table: "t", target: "amount", models: ["linear"] };
  const { batch } = await compare.run(
    compare.schema.parse({ ...cell, validation: { kind: "kfold", folds: 8 } }),
    {
      tables,
      table: (name) => ({ name, rowCount: 300 }),
      output: () => undefined,
    },
  );
  const { report } = await runInThreads(batch, tables, { file: path.join(folder, script), cores: 2 });
  expect(report.failure.slice(0, message.length)).toBe(message);
});
