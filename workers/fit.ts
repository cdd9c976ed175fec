import { expose } from "comlink";
import { createFitService } from "../src/models/service";
import { browserPlatform } from "../src/nets/backends/browser";
import { exposeBatchService } from "../src/notebook/batches/remote";
import { fitPool } from "../src/ui/engine/fit-pool";
import { openCheckpointStore } from "../src/ui/storage/checkpoint-store";
import { timingStore } from "../src/ui/storage/timings";

// Each worker entry is bundled apart, so one entry serves both roles and TensorFlow.js ships once.
if (self.name === "batch") exposeBatchService({ locateWasm: browserPlatform.locateWasm });
else expose(createFitService({ ...browserPlatform, timings: timingStore }, openCheckpointStore, fitPool));
