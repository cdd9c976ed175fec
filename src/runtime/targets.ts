import type { NumberTarget } from "./format";
import { inverseTransforms } from "./linear/transforms";

export const inOwnUnits = ({ scale, center, transform = "none" }: NumberTarget, output: number) =>
  inverseTransforms[transform](output * scale + center);
