import { workerData } from "node:worker_threads";
import { expose } from "comlink";
import { openBatchService } from "../notebook/batches/remote";

expose(openBatchService, workerData);
