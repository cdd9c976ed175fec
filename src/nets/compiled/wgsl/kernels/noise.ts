import { streamOffset } from "../../../noise";
import { forEach } from "../shader";
import type { KernelOf } from "./kind";

/** The same numbers as `fillNoise`. Unlike a division, the product is exact on every GPU. */
export const noise: KernelOf<"noise"> = ({ stream }, { size, noiseKey }) => ({
  ...forEach(
    size,
    `let key = mix32(${noiseKey("0")} + ${streamOffset(stream)}u);
    finish(i, u(f32(mix32(mix32(i) ^ key) >> 8) * 0x1p-24f));`,
  ),
  declarations: `
    fn mix32(value: u32) -> u32 {
      var x = (value ^ (value >> 16)) * 0x7feb352du;
      x = (x ^ (x >> 15)) * 0x846ca68bu;
      return x ^ (x >> 16);
    }`,
});
