import { InputError } from "../../../runtime/errors";
import { layerSchemaOf } from "../../layers/kind";
import { choiceOf } from "../../schemas";
import { GRAPHS } from "../builder";
import { defineGraphLayer, REDUCTIONS, requireNodes } from "./kind";

export const pool = defineGraphLayer({
  label: "Pool",
  help: "Sums up each graph's nodes in one vector, followed by the graph's own features.",
  schema: layerSchemaOf("pool", {
    aggregate: choiceOf(REDUCTIONS, "mean", {
      title: "Aggregate",
      description: "How the nodes' vectors become one. A sum also tells the graph's size.",
    }),
  }),
  summary: ({ aggregate }) => `${aggregate} of each graph`,
  expand({ aggregate }, input, net) {
    requireNodes(input);
    if (net.facts.apart)
      throw new InputError(
        "Each row sees only its own neighbourhood here, so there is no graph to pool. Remove it.",
      );
    const { width } = net.facts.graphs;
    const parts = input.map((x, index) =>
      net.propagate(x, { over: "membership", index, path: "across" }, aggregate),
    );
    return [net.combine("concat", width > 0 ? [...parts, { name: GRAPHS, set: GRAPHS, width }] : parts)];
  },
});

export const broadcast = defineGraphLayer({
  label: "Broadcast",
  help: "Gives each node the vector of its graph.",
  schema: layerSchemaOf("broadcast", {}),
  summary: () => "graph to nodes",
  expand(_spec, [x], net) {
    if (x.set !== GRAPHS)
      throw new InputError("It needs a vector for each graph. Put a Pool layer before it.");
    return net.facts.nodes.map((_, index) => net.propagate(x, { over: "membership", index, path: "back" }));
  },
});
