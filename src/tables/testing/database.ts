import { openDatabase } from "../../cli/database";

let database;

/** One real DuckDB for all the tests of a file. */
export const testDatabase = (): ReturnType<typeof openDatabase> => (database ??= openDatabase());
