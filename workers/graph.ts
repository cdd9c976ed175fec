import { expose } from "comlink";
import { runGraph } from "../src/graphs/run";

expose(runGraph);
