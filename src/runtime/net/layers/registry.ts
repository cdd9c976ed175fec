import { dense } from "./dense";
import { activation, unchanged } from "./elementwise";

export const runtimeLayers = { dense, activation, dropout: unchanged };
