import { expose } from "comlink";
import { createFitService } from "../src/models/service";
import { browserPlatform } from "../src/nets/backends/browser";

expose(createFitService(browserPlatform));
