import { exposeBatchService } from "../src/notebook/batches/remote";

exposeBatchService({ locateWasm: () => import("../src/nets/backends/wasm-paths") });
