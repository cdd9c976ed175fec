import { sum } from "../../numeric/summary";
import type { Part } from "../../runtime/encodings/parts";
import { plural } from "../../runtime/errors";
import type { Target } from "../../runtime/format";
import { argMax } from "../../runtime/predict";
import { inOwnUnits } from "../../runtime/targets";
import type { Report } from "../types";
import { both, conditionOf, conditionText, type Condition } from "./conditions";
import { information } from "./information";
import { breadthFirst, type TreeNode } from "./node";
import type { DrawnNode, TreeRule, TreeReport } from "./types";

const MAX_DRAWN = 2000;
const MAX_RULES = 2000;
const MAX_SHARES = 8;

type Parents = Map<TreeNode, { parent: TreeNode; branch: number; depth: number }>;

function outcomeOf({ rows, totals }: TreeNode, target: Target) {
  const shown = Number(rows.toFixed(2));
  if (target.kind === "number") return { prediction: inOwnUnits(target, totals[0] / rows), rows: shown };
  const best = argMax(totals, 0, totals.length);
  return { prediction: target.labels[best], rows: shown, confidence: totals[best] / rows };
}

function ruleOf(leaf: TreeNode, parents: Parents, features: Part[], target: Target): TreeRule {
  const path = [];
  for (let step = parents.get(leaf); step; step = parents.get(step.parent)) path.push(step);
  const conditions = new Map<Part, Condition>();
  for (const { parent, branch } of path.reverse()) {
    const feature = features[parent.split!.feature];
    const condition = conditionOf(parent.split!, branch, feature);
    conditions.set(feature, both(conditions.get(feature) ?? condition, condition));
  }
  const texts = [...conditions].map(([feature, condition]) => conditionText(feature, condition));
  return { rule: texts.join(" and ") || "always", ...outcomeOf(leaf, target) };
}

/** Opens the nodes with most rows first, as far as the report has room. */
function draw(root: TreeNode, features: Part[], target: Target): DrawnNode[] {
  const drawn: DrawnNode[] = [];
  const closed: [TreeNode, DrawnNode][] = [];
  function add(node: TreeNode, condition: string): number {
    const { prediction, rows } = outcomeOf(node, target);
    const entry: DrawnNode = { condition, rows, prediction };
    if (target.kind === "class")
      entry.shares = node.totals
        .map((total, label): [number, number] => [label, Number((total / node.rows).toFixed(4))])
        .filter(([, share]) => share > 0)
        .sort((a, b) => b[1] - a[1])
        .slice(0, MAX_SHARES);
    if (node.split) {
      entry.gain = node.split.gain;
      closed.push([node, entry]);
    }
    return drawn.push(entry) - 1;
  }
  add(root, "All rows");
  while (closed.length > 0 && drawn.length < MAX_DRAWN) {
    const [{ split }, entry] = closed.sort(([a], [b]) => a.rows - b.rows).pop()!;
    const feature = features[split!.feature];
    entry.children = split!.children.map((child, branch) =>
      add(child, conditionText(feature, conditionOf(split!, branch, feature))),
    );
  }
  return drawn;
}

/** The tree's drawing, and its rules with the most used first. */
export function describeTree(root: TreeNode, features: Part[], target: Target): Partial<Report> & TreeReport {
  const nodes = breadthFirst(root);
  const parents: Parents = new Map();
  for (const parent of nodes) {
    const depth = (parents.get(parent)?.depth ?? 0) + 1;
    parent.split?.children.forEach((child, branch) => parents.set(child, { parent, branch, depth }));
  }
  const leaves = nodes.filter(({ split }) => !split).sort((a, b) => b.rows - a.rows);
  const notes = [];
  if (leaves.length > MAX_RULES)
    notes.push(
      `The tree has ${plural(leaves.length, "leaf", "leaves")}; the rules list the ${plural(MAX_RULES, "largest", "largest")}. Limit its depth to get a tree that can be read.`,
    );
  if (!root.split) notes.push("No split was worth keeping, so the tree predicts the same for every row.");
  return {
    tree: {
      nodes: draw(root, features, target),
      leaves: leaves.length,
      depth: parents.get(nodes.at(-1)!)?.depth ?? 0,
      ...(target.kind === "class" && {
        entropy: Math.max(0, sum(leaves.map(({ totals }) => information(totals))) / root.rows),
      }),
    },
    rules: leaves.slice(0, MAX_RULES).map((leaf) => ruleOf(leaf, parents, features, target)),
    notes,
  };
}
