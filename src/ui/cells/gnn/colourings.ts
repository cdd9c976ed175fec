import { asLearntBy } from "../../../models/gnn/edge-nodes";
import { columnAt, columnLength, numberColumn, textColumn, type Column } from "../../../runtime/column";
import type { ModelFile } from "../../../runtime/format";
import { nodeSetsOf } from "../../../runtime/graph/encode";
import type { Attributed, Graph } from "../../../runtime/graph/graph";
import { graphNetOf, idsOf } from "../../../runtime/graph/predict";
import type { Colouring } from "../../graph/looks";

/** How predictions compare with an owner's own values of the target, if it has any. */
function judged(
  predicted: Column,
  owner: Attributed | undefined,
  { targets: [target] }: ModelFile,
): Column | undefined {
  const actual = owner?.attributes.find(({ name }) => name === target.name);
  if (!actual) return undefined;
  const guesses = idsOf(predicted);
  const truths = idsOf(actual);
  if (target.kind === "number")
    return numberColumn(
      "Error",
      truths.map((truth, at) => (truth === null ? NaN : Math.abs(Number(truth) - Number(guesses[at])))),
    );
  return textColumn(
    "Right or wrong",
    truths.map((truth, at) =>
      truth === null ? null : String(truth) === String(guesses[at]) ? "Right" : "Wrong",
    ),
  );
}

const range = (first: number, length: number) => Int32Array.from({ length }, (_, at) => first + at);

/** The graph to draw and its colourings, from the predictions for each subject type in turn, or for each graph. */
export function colouredBy(
  predicted: Column,
  model: ModelFile,
  graph: Graph,
): { graph: Graph; colourings: Colouring[] } {
  const net = graphNetOf(model);
  const predictions: Colouring = { label: "Prediction", byType: [] };
  const verdicts: Colouring = {
    label: model.targets[0].kind === "class" ? "Right or wrong" : "Size of the error",
    byType: [],
  };
  let { graphs } = graph;
  if (net.level === "graph") {
    const verdict = judged(predicted, graphs, model);
    graph.nodes.forEach((set, type) => {
      const members = set.graph ?? new Int32Array(columnLength(set.ids));
      predictions.byType[type] = columnAt(predicted, members);
      verdicts.byType[type] = verdict && columnAt(verdict, members);
    });
    graphs &&= { ...graphs, attributes: [predicted, ...graphs.attributes] };
  } else {
    const sets = nodeSetsOf(net, asLearntBy(net, graph));
    let first = 0;
    for (const subject of net.subjects) {
      const type = graph.nodes.findIndex((set) => set.type === sets[subject].type);
      const count = columnLength(sets[subject].ids);
      const own = columnAt(predicted, range(first, count));
      predictions.byType[type] = own;
      verdicts.byType[type] = judged(own, sets[subject], model);
      first += count;
    }
  }
  return {
    graph: { ...graph, graphs },
    colourings: [predictions, verdicts].filter(({ byType }) => byType.some(Boolean)),
  };
}
