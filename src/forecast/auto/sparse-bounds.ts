import { mean } from "../../numeric/summary";
import type { Projection } from "../../runtime/forecast/projection";
import type { Training } from "../kind";
import { isSparse } from "../sparse/is-sparse";
import { SPARSE_BOUNDS } from "./candidates";
import { backTest, errorsOf, fitCandidate, type Window } from "./trials";

/** In standard deviations of the series. A blend whose RMSE is this far below TSB's, and a forecast of zero's, knows when the zeros come. */
const CLEAR_LEAD = 0.25;

const rootMeanSquare = (values: ArrayLike<number>) =>
  Math.sqrt(mean(Array.from(values, (value) => value ** 2)));

/** TSB, if its intervals should stand for the blend's: normal errors do not suit sales that come at random. */
export async function sparseBounds(projections: Projection[], windows: Window[], training: Training) {
  const { values } = training;
  if (!isSparse(values)) return undefined;
  const sparse = await backTest(SPARSE_BOUNDS, training, windows);
  const [theirs, ours] = [sparse.projections, projections].map((each) =>
    rootMeanSquare(errorsOf(each, windows)),
  );
  const ofZero = rootMeanSquare(windows.flatMap(({ actual }) => [...actual]));
  const level = mean(values);
  if (Math.min(theirs, ofZero) - ours > CLEAR_LEAD * rootMeanSquare(values.map((value) => value - level)))
    return undefined;
  return (await fitCandidate(SPARSE_BOUNDS, training)).fitted;
}
