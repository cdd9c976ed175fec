import { expose } from "comlink";
import { createFitService } from "../src/models/service";
import { browserPlatform } from "../src/nets/backends/browser";
import { openKeeper } from "../src/ui/storage/keeper";

expose(createFitService(browserPlatform, openKeeper));
