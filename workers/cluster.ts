import { expose } from "comlink";
import { runClusters } from "../src/models/cluster/run";

expose(runClusters);
