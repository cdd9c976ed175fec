import { openDatabase } from "../../cli/database";

/** One real DuckDB for all the tests of a worker, as it takes seconds to start. `clear.ts` empties it after each file. */
export const testDatabase = (): ReturnType<typeof openDatabase> =>
  (globalThis.testDatabase ??= openDatabase());
