// `npm run docs`: rewrites the generated pages. Vite loads the TypeScript that they are made from.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { runnerImport } from "vite";

process.chdir(path.resolve(import.meta.dirname, "../.."));
const { module } = await runnerImport("./scripts/docs/generate.js");
for (const [file, text] of Object.entries(module.generate())) {
  mkdirSync(path.dirname(file), { recursive: true });
  writeFileSync(file, text);
}
