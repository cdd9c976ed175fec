import { activationFields, activationLabel } from "../../activations";
import { layerSchemaOf } from "../../layers/kind";
import { countOf } from "../../schemas";
import type { Part } from "../builder";
import { combineField, convolution, defineGraphLayer } from "./kind";

const LEAKY = { activation: "formula", formula: "max(x, 0.2 * x)" } as const;

/** Σⱼ αᵢⱼ Wxⱼ + b, with α the softmax over j of leakyReLU(a·Wxⱼ + a′·Wxᵢ) (Veličković et al., 2018). */
export const gat = defineGraphLayer({
  label: "GAT",
  help: "Learns how much to listen to each neighbour.",
  schema: layerSchemaOf("gat", {
    units: countOf(
      8,
      4096,
      "Units a head",
      "The length of each head's vector. The vectors are put side by side.",
    ),
    heads: countOf(4, 64, "Heads", "How many heads there are. Each weighs the neighbours in its own way."),
    ...activationFields("elu"),
    combine: combineField,
  }),
  summary: (spec) => `${spec.heads} × ${spec.units} · ${activationLabel(spec)}`,
  expand(spec, input, net) {
    const { units, heads } = spec;
    const factors = { shape: [heads * units], initial: { fanIn: heads, fanOut: units } };
    return convolution(spec, input, net, ({ source, target, within, route }) => {
      const loops = within ? ({ loops: "add" } as const) : {};
      const scoreOf = (x: Part, end: "source" | "target") =>
        net.propagate(net.total(net.add({ kind: "scale" }, [x], { factors }, end), heads), route(end, loops));
      const sent = net.product(source, heads * units);
      const scores = net.combine("add", [
        scoreOf(sent, "source"),
        scoreOf(within ? sent : net.product(target, heads * units, "self"), "target"),
      ]);
      const shares = net.softmax(net.activate(scores, LEAKY), route("collect", loops));
      return net.bias(net.propagate(sent, route("across", loops), "sum", shares));
    });
  },
});
