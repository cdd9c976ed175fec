import { inputWidth, partsOf } from "../encode";
import { partWidth } from "../encodings/parts";
import type { ModelFile } from "../format";
import { MISSING } from "../trees/format";

/** Shuffles of 0 … count − 1, the same ones every time (Park and Miller's generator). */
export function shuffler(count: number) {
  let state = 1e9;
  const draw = () => (state = (state * 48271) % 2147483647);
  return () => {
    const order = [...Array(count).keys()];
    const keys = order.map(draw);
    return order.sort((a, b) => keys[a] - keys[b]);
  };
}

/**
 * The inputs of `count` made-up rows that stand for the training table. Each column is cut into as many slices, which
 * are dealt to the rows at random. A row gets its slice's mean, so however few rows there are, their mean is right.
 */
export function backgroundRows({ features, background = [], predictor }: ModelFile, count: number) {
  const spreads = new Map(background.map(({ name, values }) => [name, values]));
  const rows = Array.from({ length: count }, () => new Float64Array(inputWidth(features)));
  const shuffle = shuffler(count);
  let at = 0;
  for (const feature of features) {
    const order = shuffle();
    for (const part of partsOf([feature])) {
      const isNumber = part.kind === "number";
      const values = isNumber ? (spreads.get(part.name) ?? [part.fill]) : part.levels;
      let end = 0;
      values.forEach((value, place) => {
        const start = end;
        end += count * ((isNumber ? undefined : part.shares?.[place]) ?? 1 / values.length);
        for (let slice = Math.floor(start); slice < Math.min(end, count); slice++) {
          const row = rows[order[slice]];
          const share = Math.min(end, slice + 1) - Math.max(start, slice);
          // Codes and gaps have no mean. An embedding's code 0 is about the average already.
          const isMiddle = start <= slice + 0.5;
          if (!isNumber) {
            if (!part.coded) row[at + place] += share;
            else if (isMiddle && predictor.kind !== "net") row[at] = place + 1;
          } else if (!part.raw) {
            row[at] += (share * (((value as number) ?? part.fill) - part.center)) / part.scale;
            if (value === null && part.flagMissing) row[at + 1] += share;
          } else if (isMiddle) row[at] = (value as number) ?? MISSING;
        }
      });
      at += partWidth(part);
    }
  }
  return rows;
}
