import { InputError } from "../../../runtime/errors";
import { layerSchemaOf } from "../../layers/kind";
import { choiceOf } from "../../schemas";
import type { Builder, Part } from "../builder";
import {
  aggregateField,
  combineField,
  convolution,
  convolutionFields,
  convolutionSummary,
  defineGraphLayer,
  overRelations,
  REDUCTIONS,
  type Neighbourhood,
} from "./kind";

/** Wxᵢ + reduce ReLU(W₁xⱼ + W₂xᵢ + W₃eᵢⱼ + b₁) + b (Gilmer et al., 2017). */
export const message = defineGraphLayer({
  label: "Message",
  help: "Learns what to send along each edge, from both of its nodes and the edge's own features.",
  schema: layerSchemaOf("message", { ...convolutionFields, aggregate: aggregateField("sum") }),
  summary: convolutionSummary,
  expand: (spec, input, net) =>
    convolution(spec, input, net, ({ source, target, edges, route }) => {
      const parts = [
        net.propagate(net.product(source, spec.units, "source"), route("source")),
        net.propagate(net.product(target, spec.units, "target"), route("target")),
        ...(edges.width > 0 ? [net.product(edges, spec.units, "edge")] : []),
      ];
      const sent = net.bias(net.combine("add", parts), { activation: "relu" }, "message");
      return net.bias(
        net.combine("add", [
          net.product(target, spec.units, "self"),
          net.propagate(sent, route("collect"), spec.aggregate),
        ]),
      );
    }),
});

function ends(net: Builder, { source, target, route }: Neighbourhood): Part[] {
  if (source.width !== target.width)
    throw new InputError(
      "The two ends of an edge have vectors of different lengths. Put a Dense layer before it.",
    );
  return [net.propagate(target, route("target")), net.propagate(source, route("source"))];
}

function edgeFeatures({ edges }: Neighbourhood, widths?: number[]): Part {
  if (edges.width === 0) throw new InputError("The edges have no features. Choose another message.");
  if (widths && !widths.includes(edges.width))
    throw new InputError(
      `The edges have ${edges.width} features, so the nodes need as many. Put a Dense layer before it.`,
    );
  return edges;
}

/** With `send`, a message is made on each edge. Without, the neighbour's vector goes straight into the sum. */
const MESSAGES = {
  source: { label: "The neighbour" },
  weighted: { label: "The neighbour × the edge's weight" },
  target: {
    label: "The node itself",
    send: (net, { target, route }) => net.propagate(target, route("target")),
  },
  edge: { label: "The edge's features", send: (_net, relation) => edgeFeatures(relation) },
  edgeProduct: {
    label: "The neighbour × the edge's features",
    send: (net, relation) =>
      net.combine("mul", [
        net.propagate(relation.source, relation.route("source")),
        edgeFeatures(relation, [1, relation.source.width]),
      ]),
  },
  dot: {
    label: "Node · neighbour",
    send: (net, relation) => net.total(net.combine("mul", ends(net, relation))),
  },
  difference: { label: "Node − neighbour", send: (net, relation) => net.combine("sub", ends(net, relation)) },
} satisfies Record<string, { label: string; send?(net: Builder, relation: Neighbourhood): Part }>;

const AGGREGATES = { ...REDUCTIONS, symmetric: "As GCN does", softmax: "Softmax-weighted" };

export const propagate = defineGraphLayer({
  label: "Propagate",
  help: "Passes a built-in message along the edges, without weights of its own.",
  schema: layerSchemaOf("propagate", {
    message: choiceOf(MESSAGES, "source", {
      title: "Message",
      description: "What each edge brings to its node.",
    }),
    aggregate: choiceOf(AGGREGATES, "mean", {
      title: "Aggregate",
      description:
        "How a node sums up its messages. A softmax weighs each value by its share among the neighbours.",
    }),
    combine: combineField,
  }),
  summary: ({ aggregate }) => AGGREGATES[aggregate].toLowerCase().replace("gcn", "GCN"),
  expand(spec, input, net) {
    const { aggregate } = spec;
    const kind = MESSAGES[spec.message];
    const weighted = spec.message === "weighted";
    if (weighted && !["sum", "mean", "symmetric"].includes(aggregate))
      throw new InputError("Edge weights go with a sum or a mean. Choose one of those.");
    function pass(relation: Neighbourhood): Part {
      const { source, route, within } = relation;
      const sent = "send" in kind ? kind.send(net, relation) : undefined;
      if (aggregate === "softmax") {
        const values = sent ?? net.propagate(source, route("source"));
        return net.propagate(
          net.combine("mul", [values, net.softmax(values, route("collect"))]),
          route("collect"),
        );
      }
      const way = route(sent ? "collect" : "across", weighted ? { weighted } : {});
      if (aggregate !== "symmetric") return net.propagate(sent ?? source, way, aggregate);
      return net.propagate(sent ?? source, {
        ...way,
        scale: "symmetric",
        ...(within && !sent && { loops: "add" }),
      });
    }
    return overRelations(spec, input, net, pass, (x) => x);
  },
});
