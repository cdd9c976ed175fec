import { Random } from "../../numeric/random";
import type { Target } from "../../runtime/format";
import { outputWidth } from "../../runtime/predictors";
import { ProgressReporter } from "../progress-reporter";
import { fitEncoding } from "../features/fit-encoding";
import type { FitContext, Fitted } from "../kind";
import { ranked, readCoded } from "../trees/inputs";
import { ONE_TREE_NEEDS } from "../trees/settings";
import { singleTree } from "../trees/single";
import type { TreeReport } from "../trees/types";
import { weighRows } from "../weights";
import { cartGrower } from "./cart";
import { responseAt, scaledTarget } from "./response";
import type { TreeSettings } from "./tree";

export async function fitTree(settings: TreeSettings, given: FitContext): Promise<Fitted<TreeReport>> {
  const { context, notes, weightsAt } = await weighRows(settings, given);
  const { train } = context.split;
  const scaled = scaledTarget(context);
  // A numeric target is not scaled, so that a leaf predicts 12.5 and not 12.499999999999998. It is centred only if its
  // mean is so large that digits would be lost.
  const target: Target =
    scaled.kind === "class"
      ? scaled
      : { ...scaled, scale: 1, center: Math.abs(scaled.center) > 1000 * scaled.scale ? scaled.center : 0 };
  const encoded = await fitEncoding(context, ONE_TREE_NEEDS);
  const data = {
    columns: await readCoded(context, encoded, ranked),
    y: responseAt(context, target, train),
    width: outputWidth([target]),
    weights: weightsAt(train),
  };
  const reporter = new ProgressReporter(context.monitor);
  const { root } = await cartGrower(data, { ...settings, tried: Infinity })(
    new Int32Array(train.length).fill(1),
    new Random(context.seed, "tree"),
    (fraction) => reporter.goOn(fraction),
  );
  const fitted = await singleTree(
    context,
    encoded,
    target,
    root,
    reporter.stopped,
    data.weights !== undefined,
  );
  return { ...fitted, report: { ...fitted.report, notes: [...(fitted.report.notes ?? []), ...notes] } };
}
