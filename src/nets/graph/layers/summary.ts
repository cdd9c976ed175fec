import { layerSchemaOf } from "../../layers/kind";
import { convolution, convolutionFields, convolutionSummary, defineGraphLayer } from "./kind";

/** Wxᵢ + W₃ [mean(mᵢⱼ) ‖ max(mᵢⱼ)] + b, with mᵢⱼ = ReLU(W₁xⱼ + W₂eᵢⱼ + b₁). Several aggregates, after Corso et al. (2020). */
export const summary = defineGraphLayer({
  label: "Summary",
  help: "Takes both the mean and the largest of what neighbours and their edges' features say. It suits linked tables.",
  schema: layerSchemaOf("summary", convolutionFields),
  summary: convolutionSummary,
  expand: (spec, input, net) =>
    convolution(spec, input, net, ({ source, target, edges, route }) => {
      const sent = net.product(source, spec.units, "source");
      // Without features of its own, an edge needs no message of its own.
      const onEdges = edges.width > 0;
      const messages = net.bias(
        onEdges
          ? net.combine("add", [net.propagate(sent, route("source")), net.product(edges, spec.units, "edge")])
          : sent,
        { activation: "relu" },
        "message",
      );
      const path = onEdges ? "collect" : "across";
      const both = net.combine("concat", [
        net.propagate(messages, route(path, { weighted: true }), "mean"),
        net.propagate(messages, route(path), "max"),
      ]);
      return net.bias(
        net.combine("add", [
          net.product(target, spec.units, "self"),
          net.product(both, spec.units, "neighbours"),
        ]),
      );
    }),
});
