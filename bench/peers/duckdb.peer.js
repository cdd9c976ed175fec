import {
  BROWSER_RUNTIME,
  createDuckDB,
  DuckDBDataProtocol,
  VoidLogger,
} from "../../node_modules/@duckdb/duckdb-wasm/dist/duckdb-browser-blocking.mjs";
import wasmUrl from "@duckdb/duckdb-wasm/dist/duckdb-eh.wasm?url";
import { answer, timed } from "./answer.js";

answer(async ({ files }) => {
  const bundle = { mainModule: wasmUrl, mainWorker: "" };
  const db = await createDuckDB({ mvp: bundle, eh: bundle }, new VoidLogger(), BROWSER_RUNTIME);
  await db.instantiate(() => {});
  db.open({});
  const connection = db.connect();
  connection.query("create table warm as select 1");
  for (const file of files)
    db.registerFileHandle(file.name, file, DuckDBDataProtocol.BROWSER_FILEREADER, true);
  const create = (name, sql) =>
    timed(() => Number(connection.query(`create table ${name} as ${sql}`).getChildAt(0).get(0)));

  const load = await create("sales", "from read_csv('sales.csv')");
  await create("shops", "from read_csv('shops.csv')");
  const group = await create(
    "grouped",
    "select city, item, count(*), sum(units), avg(price) from sales group by all order by city, item",
  );
  const join = await create("joined", "from sales join shops using (shop)");
  return { load, group, join };
});
