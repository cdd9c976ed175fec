import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { Random } from "../../numeric/random";

export const penguins = JSON.parse(readFileSync("node_modules/vega-datasets/data/penguins.json", "utf8"));

export const digitsCsv = () =>
  gunzipSync(readFileSync(new URL("../fixtures/digits.csv.gz", import.meta.url))).toString();

/** `amount` and `group` follow from `x` and `colour`, with a little noise. */
export function mixedRows(count = 300) {
  const random = new Random(7);
  return Array.from({ length: count }, () => {
    const x = Number(random.normal().toFixed(3));
    const colour = ["red", "green", "blue"][random.below(3)];
    const signal = 2 * x + (colour === "red" ? 3 : -1);
    return {
      x,
      colour,
      noise: Number(random.normal().toFixed(3)),
      amount: Number((1000 + 100 * signal + 5 * random.normal()).toFixed(1)),
      group: signal > 0 ? "high" : "low",
    };
  });
}
