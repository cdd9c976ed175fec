import type { DuckDBBindings, DuckDBConnection } from "@duckdb/duckdb-wasm/blocking";
import { type Table, tableFromIPC, tableToIPC } from "apache-arrow";
import { messageOf } from "../runtime/errors";
import { OUT_OF_MEMORY, TOO_LARGE } from "./sql/errors";
import {
  CATALOG,
  CELL_SCHEMA,
  identifier,
  literal,
  schemaRef,
  SCRATCH_SCHEMA,
  scratchRef,
} from "./sql/quote";

/** The only folder DuckDB may read. It is on no disk: it holds what `withFile` lends. */
const FILES = "/modelpad-files/";

const SETUP = `
  attach ':memory:' as ${identifier(CATALOG)};
  create schema ${schemaRef(CELL_SCHEMA)};
  create schema ${schemaRef(SCRATCH_SCHEMA)};
  use ${schemaRef(CELL_SCHEMA)};
  detach memory;
  set ieee_floating_point_ops = false;
  set temp_directory = '';
  set autoinstall_known_extensions = false;
  set autoload_known_extensions = false;
  set allowed_directories = [${literal(FILES)}];
  set enable_external_access = false;
  set lock_configuration = true;`;

/** One locked-down connection to DuckDB. Calls block, so the page keeps it in a worker. */
export class Database {
  private readonly connection: DuckDBConnection;
  private names = 0;
  /** Called when DuckDB has crashed, or has filled a memory that WebAssembly never gives back. */
  onBroken?: (reason: string) => void;

  private constructor(readonly bindings: DuckDBBindings) {
    bindings.open({});
    this.connection = bindings.connect();
    this.run(SETUP);
  }

  /** Takes what `createDuckDB` gives, in a worker or in Node. */
  static async open(bindings: DuckDBBindings): Promise<Database> {
    await bindings.instantiate(() => {});
    return new Database(bindings);
  }

  run(sql: string): void {
    this.send(sql);
  }

  query(sql: string): Table {
    return tableFromIPC(this.send(sql));
  }

  /** The first value of a query's result, as a number. */
  count(sql: string): number {
    return Number(this.query(sql).getChildAt(0)?.get(0) ?? 0);
  }

  /** Copies `table` into a new scratch table and returns its name in SQL. The caller drops it. */
  insertArrow(table: Table): string {
    const name = `arrow_${this.names++}`;
    this.connection.insertArrowFromIPCStream(tableToIPC(table, "stream"), {
      schema: SCRATCH_SCHEMA,
      name,
      create: true,
    });
    return scratchRef(name);
  }

  /** Lets SQL read `bytes` at the path given to `use`, for as long as `use` runs. */
  withFile<Result>(bytes: Uint8Array, use: (path: string) => Result): Result {
    const path = `${FILES}${this.names++}`;
    this.bindings.registerFileBuffer(path, bytes);
    try {
      return use(path);
    } finally {
      this.bindings.dropFile(path);
    }
  }

  /** Makes a call into DuckDB, and looks at how it fails. */
  watched<Result>(call: () => Result): Result {
    try {
      return call();
    } catch (error) {
      const message = messageOf(error);
      if (OUT_OF_MEMORY.test(message)) {
        this.onBroken?.(TOO_LARGE);
      } else if (error instanceof WebAssembly.RuntimeError || message.startsWith("FATAL Error")) {
        this.onBroken?.(`The table engine crashed (${message.split("\n")[0]}), and was started again.`);
      }
      throw error;
    }
  }

  // Results are decoded here because, in Node, DuckDB would use a second copy of Arrow's classes.
  private send(sql: string): Uint8Array {
    return this.watched(() => this.connection.useUnsafe((bindings, id) => bindings.runQuery(id, sql)));
  }
}
