import { stack } from "../../graphs/parts/columns";
import { InputError } from "../../runtime/errors";
import type { ModelFile } from "../../runtime/format";
import { nodeSetsOf } from "../../runtime/graph/encode";
import type { Graph } from "../../runtime/graph/graph";
import { graphNetOf } from "../../runtime/graph/predict";
import type { PredictedColumns } from "../../runtime/predict";
import { asLearntBy, endIds, ENDS } from "./edge-nodes";
import { unitPredicted } from "./unit";

/** Runs `predict` on a graph cell's graph, in the form that the net learnt from. An edge is then named by its ends. */
export async function predictOnGraph(
  model: ModelFile,
  given: Graph,
  predict: (graph: Graph) => Promise<PredictedColumns>,
): Promise<PredictedColumns> {
  const net = graphNetOf(model);
  const absent = net.nodes.find(
    ({ relation }) => relation && !given.edges.some((set) => set.relation === relation),
  );
  if (absent)
    throw new InputError(`The model needs the relation "${absent.relation}", which the graph lacks.`);
  const graph = asLearntBy(net, given);
  const sets = nodeSetsOf(net, graph);
  const untimed = net.nodes.find(({ time }, type) => time && !sets[type].times);
  if (untimed)
    throw new InputError(
      `The model learnt from the past alone, but "${untimed.type}" has no time in this graph. Give it one in the Keys cell.`,
    );
  const predicted = await predict(graph);
  if (unitPredicted(net) !== "edge") return predicted;
  const parts = net.subjects.map((type) => endIds(graph, sets[type].type));
  const ends = ENDS.map((name, end) =>
    stack(
      name,
      parts.map((ids) => ids[end]),
    ),
  );
  return {
    ...predicted,
    columns: predicted.columns.flatMap((column) => (column.name === "id" ? ends : column)),
  };
}
