import { ProgressReporter } from "../progress-reporter";
import { fitEncoding } from "../features/fit-encoding";
import type { FitContext } from "../kind";
import { weighRows } from "../weights";
import { growMultiway, trainingLabels } from "./grow-multiway";
import type { Id3Settings } from "./id3";
import { splitByCode, type Candidate, type Cases } from "./information";
import { placesAmong, readCoded } from "./inputs";
import { pruneByGain } from "./prune";
import { MULTIWAY_NEEDS } from "./settings";
import { singleTree } from "./single";
import { quantileCuts } from "./thresholds";

export async function fitId3(
  { bins, maxDepth, leastGain, prunings, classWeights }: Id3Settings,
  given: FitContext,
) {
  const { context, weightsAt } = await weighRows({ classWeights }, given);
  const encoded = await fitEncoding(context, MULTIWAY_NEEDS);
  const columns = await readCoded(context, encoded, (input) => {
    const cuts = quantileCuts(input, bins);
    return { codes: placesAmong(cuts, input, new Int32Array(input.length)), size: cuts.length + 2, cuts };
  });
  const { labels, classes } = trainingLabels(context);

  // A split without gain is still made, since one below it may gain, as with exclusive or.
  function choose(cases: Cases) {
    let best: Candidate | undefined;
    columns.forEach((column, feature) => {
      const split = splitByCode(column, cases, labels, classes);
      const { gain, lastCodes } = split;
      if (lastCodes.length < 2 || (best && gain <= best.gain + 1e-12)) return;
      const { cuts } = column;
      const rule = cuts
        ? { cuts: lastCodes.slice(0, -1).map((code) => cuts[code - 1]) }
        : { codes: lastCodes };
      best = { ...split, feature, rule };
    });
    return best;
  }

  const reporter = new ProgressReporter(context.monitor);
  const root = await growMultiway(
    { columns, labels, classes, maxDepth, choose, weights: weightsAt(context.split.train) },
    reporter,
  );
  pruneByGain(root, leastGain, prunings);
  return singleTree(
    context,
    encoded,
    context.target.classes!,
    root,
    reporter.stopped,
    classWeights !== undefined,
  );
}
