import { readFileSync } from "node:fs";
import { build } from "vite";
import { expect, test } from "vitest";
import { loadModel } from "../src/runtime";
import { predictionOnly } from "./prediction-only.js";

test("without the encodings' fitting, the runtime answers as its source does", async () => {
  const lib = { entry: "src/runtime/index.ts", formats: ["es"] };
  const options = { configFile: false, publicDir: false, logLevel: "warn", plugins: [predictionOnly] };
  const [{ output }] = await build({ ...options, build: { lib, write: false } });
  expect(output[0].code).not.toMatch(/\b(fit|typical|describe)\(/);
  const built = await import(`data:text/javascript;base64,${Buffer.from(output[0].code).toString("base64")}`);

  // This blend has every encoding.
  const read = (name) => readFileSync(`src/runtime/samples/blend.v2.${name}.json`, "utf8");
  const rows = JSON.parse(read("answers")).rows.slice(0, 2);
  const answersOf = (model) => [
    model.encode(rows),
    model.predict(rows),
    model.explain(rows),
    model.notes(rows),
  ];
  expect(answersOf(built.loadModel(read("model")))).toEqual(answersOf(loadModel(read("model"))));
});
