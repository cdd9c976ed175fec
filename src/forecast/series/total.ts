import { messageOf } from "../../runtime/errors";
import { positionOf, timeAt } from "../../runtime/forecast/times";
import { addUp } from "../../runtime/forecast/total";
import { freshName } from "../../runtime/fresh-name";
import type { Series } from "./prepare";

/** The sum of the series, as one more. */
export function totalOf(parts: Series[], taken: string[]): { name: string; series?: Series; error?: string } {
  const name = freshName("Total", new Set(taken.map((each) => each.toLowerCase())));
  if (parts.some(({ frequency }) => frequency !== parts[0].frequency))
    return { name, error: "A total needs series with the same steps. Gather them by one period." };
  const earliest = parts.reduce((a, b) => (b.axis.start < a.axis.start ? b : a));
  // A period that was left out of one series would be too low in the total.
  const isShort = parts.some(({ axis, cuts }) => cuts.start && positionOf(earliest.axis, axis.start) === 1);
  const axis = { ...earliest.axis, start: timeAt(earliest.axis, +isShort) };
  try {
    const values = addUp(axis, parts);
    const isFilled = Uint8Array.from(
      values,
      (_, at) => +parts.some((part) => part.isFilled.at(at - values.length)),
    );
    const notes = [
      "The total's forecast is the sum of the others. Its intervals and back-test come from a model of the summed history.",
    ];
    return {
      name,
      series: { ...earliest, name, axis, values, isFilled, regressors: [], records: undefined, notes },
    };
  } catch (error) {
    return { name, error: `${messageOf(error)} If no row means no sales, count gaps as zero.` };
  }
}
