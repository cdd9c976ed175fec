import type { z } from "zod";
import { InputError } from "../../../runtime/errors";
import type { Route } from "../../../runtime/graph/format";
import { activationFields, activationLabel, type ActivationSpec } from "../../activations";
import type { LayerCard } from "../../layers/kind";
import { choiceOf, countOf } from "../../schemas";
import { GRAPHS, nodeSet, type Builder, type Flow, type Part } from "../builder";

export interface GraphLayerKind<
  Schema extends z.ZodObject = z.ZodObject,
  Spec = z.output<Schema>,
> extends LayerCard<Schema, Spec> {
  /** Adds its steps. Throws an `InputError` that explains why the input does not fit. */
  expand(spec: Spec, input: Flow, net: Builder): Flow;
}

export const defineGraphLayer = <Schema extends z.ZodObject>(kind: GraphLayerKind<Schema>) => kind;

export const combineField = choiceOf(
  { add: "Add", mean: "Mean", max: "Max", mul: "Multiply", concat: "Concatenate" },
  "add",
  {
    title: "Combine relations",
    description:
      "Each relation has weights of its own. This joins those that lead to one node type (HeteroConv).",
  },
);

export const REDUCTIONS = { sum: "Sum", mean: "Mean", max: "Max", min: "Min" };

export const aggregateField = (initial: keyof typeof REDUCTIONS) =>
  choiceOf(REDUCTIONS, initial, {
    title: "Aggregate",
    description: "How a node sums up what its neighbours send.",
  });

export const convolutionFields = {
  units: countOf(32, 65_536, "Units", "The length of each node's new vector."),
  ...activationFields("relu"),
  combine: combineField,
};

export const convolutionSummary = (spec: ActivationSpec & { units: number }) =>
  `${spec.units} · ${activationLabel(spec)}`;

/** One relation, as a layer sees it. */
export interface Neighbourhood {
  source: Part;
  target: Part;
  /** The edges' features; of width 0 if they have none. */
  edges: Part;
  /** Whether it links nodes of one type, so that a node can be its own neighbour. */
  within: boolean;
  route(path: Route["path"], more?: Partial<Route>): Route;
}

export function requireNodes(input: Flow) {
  if (input[0].set === GRAPHS)
    throw new InputError("It works on nodes, but its input is pooled. Move it before the Pool layer.");
}

/** HeteroConv: `convolve` for each relation, joined by target type. A type that nothing leads to takes `alone`. */
export function overRelations(
  { combine }: { combine: z.output<typeof combineField> },
  input: Flow,
  net: Builder,
  convolve: (relation: Neighbourhood) => Part,
  alone: (x: Part) => Part,
): Flow {
  requireNodes(input);
  const { nodes, relations } = net.facts;
  return input.map((target, type) => {
    const parts = relations.flatMap((relation, index) => {
      if (relation.target !== type) return [];
      net.scope =
        relations.length > 1 ? `${nodes[relation.source].type} ${relation.relation} ${nodes[type].type}` : "";
      return convolve({
        source: input.find(({ set }) => set === nodeSet(relation.source))!,
        target,
        edges: { name: `e${index}`, set: `e${index}`, width: relation.width },
        within: relation.source === type,
        route: (path, more) => ({ over: "relation", index, path, ...more }),
      });
    });
    net.scope = nodes[type].type;
    if (combine !== "concat" && new Set(parts.map(({ width }) => width)).size > 1)
      throw new InputError(
        `The relations into ${nodes[type].type} bring vectors of different lengths. Put a Dense layer before it, or concatenate them.`,
      );
    return parts.length > 0 ? net.combine(combine, parts) : alone(target);
  });
}

/** The same for a layer with weights, followed by its activation. */
export function convolution(
  spec: Parameters<typeof overRelations>[0] & ActivationSpec & { units: number; heads?: number },
  input: Flow,
  net: Builder,
  convolve: (relation: Neighbourhood) => Part,
): Flow {
  return overRelations(spec, input, net, convolve, (x) => net.dense(x, spec.units * (spec.heads ?? 1))).map(
    (part) => net.activate(part, spec),
  );
}
