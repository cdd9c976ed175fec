import { createTableEngine } from "../engine";
import { testDatabase } from "./database";

/** One engine for all the tests of a file, on `testDatabase()`. */
export const testEngine = (): Promise<ReturnType<typeof createTableEngine>> =>
  (globalThis.testEngine ??= testDatabase().then(createTableEngine));

export async function allRows(name) {
  return (await testEngine()).rows(name, 0, Number.MAX_SAFE_INTEGER);
}
