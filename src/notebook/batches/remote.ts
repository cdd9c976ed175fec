import { expose, proxy, transfer, wrap, type Endpoint } from "comlink";
import type { Platform } from "../../nets/backends/platform";
import { columnBuffers } from "../../runtime/column";
import type { TableEngine } from "../../tables/types";
import type { BatchServices } from "./kind";
import type { Batch } from "./registry";
import { createBatchService, type BatchService } from "./service";

/** To be called by a worker. */
export function exposeBatchService({
  endpoint,
  locateWasm,
}: { endpoint?: Endpoint } & Pick<Platform, "locateWasm">) {
  expose(
    (batch: Batch, read: BatchServices["read"]) => proxy(createBatchService(batch, read, locateWasm)),
    endpoint,
  );
}

/** The page's connection to a worker that has called `exposeBatchService`. `guard` fails a call if the worker dies. */
export function connectBatchService(
  endpoint: Endpoint,
  batch: Batch,
  tables: Pick<TableEngine, "column">,
  guard: <Result>(call: Promise<Result>) => Promise<Result>,
): BatchService {
  const read: BatchServices["read"] = async (table, name) => {
    const column = await tables.column(table, name);
    return transfer(column, columnBuffers(column));
  };
  const service = wrap<(batch: Batch, reader: typeof read) => BatchService>(endpoint)(batch, proxy(read));
  return {
    split: () => guard(service.then((remote) => remote.split())),
    work: (task) => guard(service.then((remote) => remote.work(task))),
  };
}
