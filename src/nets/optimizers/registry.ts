import type { NetSettings } from "../settings";
import { adam } from "./adam";
import type { Optimizer } from "./kind";
import { sgd } from "./sgd";

export const optimizers: Record<NetSettings["optimizer"], Optimizer> = { adam, sgd };
