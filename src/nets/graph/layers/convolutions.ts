import type { Route } from "../../../runtime/graph/format";
import { layerSchemaOf } from "../../layers/kind";
import type { Builder, Part, Reduction } from "../builder";
import {
  aggregateField,
  convolution,
  convolutionFields,
  convolutionSummary,
  defineGraphLayer,
  type Neighbourhood,
} from "./kind";

/** W · reduce(xⱼ). A sum or a mean commutes with W, so the product comes first and keeps a sparse input sparse. */
function fromNeighbours(net: Builder, source: Part, route: Route, reduction: Reduction, units: number): Part {
  if (reduction === "max" || reduction === "min")
    return net.product(net.propagate(source, { ...route, weighted: false }, reduction), units, "neighbours");
  return net.propagate(net.product(source, units, "neighbours"), route, reduction);
}

/** W₁xᵢ + W₂ reduce(xⱼ) + b */
function selfAndNeighbours(
  net: Builder,
  { source, target }: Neighbourhood,
  route: Route,
  reduction: Reduction,
  units: number,
): Part {
  return net.bias(
    net.combine("add", [
      net.product(target, units, "self"),
      fromNeighbours(net, source, route, reduction, units),
    ]),
  );
}

/** D^-½ (A + I) D^-½ X W + b (Kipf and Welling, 2017). */
export const gcn = defineGraphLayer({
  label: "GCN",
  help: "Averages each node with its neighbours, trusting busy nodes less, and weighs the result.",
  schema: layerSchemaOf("gcn", convolutionFields),
  summary: convolutionSummary,
  expand: (spec, input, net) =>
    convolution(spec, input, net, ({ source, within, route }) =>
      net.bias(
        net.propagate(
          net.product(source, spec.units),
          route("across", { scale: "symmetric", weighted: true, ...(within && { loops: "add" }) }),
        ),
      ),
    ),
});

/** Morris et al. (2019). */
export const graphConv = defineGraphLayer({
  label: "GraphConv",
  help: "Weighs a node and the sum of its neighbours apart, so it can count them.",
  schema: layerSchemaOf("graphConv", { ...convolutionFields, aggregate: aggregateField("sum") }),
  summary: convolutionSummary,
  expand: (spec, input, net) =>
    convolution(spec, input, net, (relation) =>
      selfAndNeighbours(
        net,
        relation,
        relation.route("across", { weighted: true }),
        spec.aggregate,
        spec.units,
      ),
    ),
});

/** Hamilton, Ying and Leskovec (2017). */
export const sage = defineGraphLayer({
  label: "SAGE",
  help: "Weighs a node and the mean of its neighbours apart. It suits sampled and new graphs.",
  schema: layerSchemaOf("sage", { ...convolutionFields, aggregate: aggregateField("mean") }),
  summary: convolutionSummary,
  expand: (spec, input, net) =>
    convolution(spec, input, net, (relation) =>
      selfAndNeighbours(net, relation, relation.route("across"), spec.aggregate, spec.units),
    ),
});

/** W [W₁ mean(xⱼ) + b₁ ‖ W₂xᵢ + b₂] + b, without self-loops, as in DeepSNAP. */
export const heteroSage = defineGraphLayer({
  label: "HeteroSAGE",
  help: "SAGE with a further step that mixes a node with its neighbours of another type.",
  schema: layerSchemaOf("heteroSage", convolutionFields),
  summary: convolutionSummary,
  expand: (spec, input, net) =>
    convolution(spec, input, net, ({ source, target, within, route }) => {
      const neighbours = net.bias(
        fromNeighbours(net, source, route("across", within ? { loops: "drop" } : {}), "mean", spec.units),
        undefined,
        "neighbours",
      );
      return net.dense(
        net.combine("concat", [neighbours, net.dense(target, spec.units, undefined, "self")]),
        spec.units,
        undefined,
        "update",
      );
    }),
});

/** MLP(xᵢ + Σ xⱼ), with one hidden ReLU layer (Xu et al., 2019). Between two types, each end has its own first weights. */
export const gin = defineGraphLayer({
  label: "GIN",
  help: "Sums a node with its neighbours and passes that through a small net. It tells the most graphs apart.",
  schema: layerSchemaOf("gin", convolutionFields),
  summary: convolutionSummary,
  expand: (spec, input, net) =>
    convolution(spec, input, net, ({ source, target, within, route }) => {
      const sent = net.product(source, spec.units, "hidden");
      const sum = net.combine("add", [
        within ? sent : net.product(target, spec.units, "self"),
        net.propagate(sent, route("across")),
      ]);
      return net.dense(net.bias(sum, { activation: "relu" }, "hidden"), spec.units);
    }),
});
