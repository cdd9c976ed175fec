import { expose } from "comlink";
import { runMath } from "../src/math/run";

expose(runMath);
