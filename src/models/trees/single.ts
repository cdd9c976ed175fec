import type { Target } from "../../runtime/format";
import type { EncodedTable } from "../features/fit-encoding";
import type { FitContext, Fitted } from "../kind";
import { describeTree } from "./describe";
import { withOutputs } from "./inputs";
import { classShares, flatten, type TreeNode } from "./node";
import type { TreeReport } from "./types";

/** The model that is one tree. */
export async function singleTree(
  context: FitContext,
  encoded: EncodedTable,
  target: Target,
  root: TreeNode,
  stopped: boolean,
  weighted: boolean,
): Promise<Fitted<TreeReport>> {
  const tree = flatten(root, (leaf) =>
    target.kind === "class" ? classShares(leaf) : [0, leaf.totals[0] / leaf.rows],
  );
  const report = context.brief ? {} : describeTree(root, encoded.parts, target);
  if (stopped)
    report.notes = ["Stopped by you: this is the tree as far as it had grown.", ...(report.notes ?? [])];
  if (weighted) report.notes = [...(report.notes ?? []), "The tree's counts of rows are weighted by class."];
  const base = root.totals.map(() => 0);
  return {
    ...(await withOutputs(context, encoded, target, { kind: "trees", base, link: "sum", trees: [tree] })),
    report,
  };
}
