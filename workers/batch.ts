import { expose } from "comlink";
import { openBatchService } from "../src/notebook/batches/remote";

expose(openBatchService);
