import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

test.each([
  ["src/models/a.ts", "../nets/layout", 0],
  ["src/nets/layers/a.ts", "../../models/fit", 1],
  ["src/ui/a.ts", "../cli/files", 1],
  ["src/tables/a.ts", "node:fs", 1],
  ["src/runtime/a.ts", "zod", 1],
])("%s importing %s gives %i errors", async (filePath, specifier, errors) => {
  const [result] = await eslint.lintText(`import "${specifier}";`, { filePath });
  expect(result.errorCount).toBe(errors);
});
