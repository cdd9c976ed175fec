export { matmul, scratchBytes } from "./matmul";
export { copyGrid, gather, segmentSum } from "./move";
export { noise } from "./noise";
export { extreme, sum } from "./reduce";
export { routeToLargest, windows } from "./windows";
export { sparsePropagate, sparsePropagateWinners, sparseDots, sparseWinners, touched } from "./sparse";
