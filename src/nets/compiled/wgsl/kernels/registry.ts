import type { CallNode } from "../../graph";
import type { Operations } from "../../operations";
import { assemble, gather, read } from "./arrange";
import type { KernelOf } from "./kind";
import { matmul } from "./matmul";
import { noise } from "./noise";
import { reduce, segmentSum } from "./reduce";
import { sparsePropagate, sparseDots, sparseWinners } from "./sparse";
import { fold, routeToLargest, unfold } from "./windows";

export const kernels: { [Name in Exclude<keyof Operations, "borrowed">]: KernelOf<Name> } = {
  assemble,
  fold,
  gather,
  matmul,
  noise,
  read,
  reduce,
  routeToLargest,
  segmentSum,
  sparsePropagate,
  sparseDots,
  sparseWinners,
  unfold,
};

/** The others write their results themselves. */
export const canLead = ({ operation: { name } }: CallNode) => name !== "borrowed" && name !== "segmentSum";
