import { workerData } from "node:worker_threads";
import { exposeBatchService } from "../notebook/batches/remote";

exposeBatchService({ endpoint: workerData });
