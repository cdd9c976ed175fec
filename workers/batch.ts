import { expose, proxy } from "comlink";
import type { BatchServices } from "../src/notebook/batches/kind";
import type { Batch } from "../src/notebook/batches/registry";
import { createBatchService } from "../src/notebook/batches/service";

// The pool fills the cores, so a task gets one thread and no GPU.
const open = (batch: Batch, read: BatchServices["read"]) =>
  proxy(createBatchService(batch, read, { gpu: async () => "none" }));

expose(open);
