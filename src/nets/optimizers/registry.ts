import { adam, adamw } from "./adam";
import { rmsprop } from "./rmsprop";
import { momentum, sgd } from "./sgd";

export const optimizers = { adam, adamw, rmsprop, momentum, sgd };
