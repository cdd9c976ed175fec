import { sum } from "../../numeric/summary";
import type { Route, Step } from "../../runtime/graph/format";
import type { ActivationSpec } from "../activations";
import type { WeightSpec } from "../layers/kind";
import type { GraphFacts } from "./facts";

/** A matrix in a graph net: an input, or the result of a step. */
export type Part = Pick<Step, "name" | "set" | "width">;
/** What flows along a connection of the canvas: a part for each node type, or one for the graphs. */
export type Flow = Part[];

export const nodeSet = (type: number) => `n${type}`;
export const GRAPHS = "g";
export const RESULT = "result";

/** The sets that a route leads from and to. */
export function setsOf(
  { over, index, path, loops = "" }: Omit<Route, "loops"> & { loops?: string },
  facts: GraphFacts,
): [string, string] {
  const relation = facts.relations[index];
  const [source, target] =
    over === "relation"
      ? [nodeSet(relation.source), nodeSet(relation.target)]
      : over === "membership"
        ? [nodeSet(index), GRAPHS]
        : [nodeSet(facts.subjects[index]), RESULT];
  const edges = `e${index}${loops}`;
  return {
    across: [source, target],
    back: [target, source],
    source: [source, edges],
    target: [target, edges],
    collect: [edges, target],
  }[path] as [string, string];
}

export type Reduction = "sum" | "mean" | "max" | "min";

/** Writes the layers of a canvas as steps. Trainer and runtime know only the steps, so a layer is written once. */
export class Builder {
  readonly steps: Step[] = [];
  /** By step, and then by the weight's name in its layer. */
  readonly weights = new Map<string, Record<string, WeightSpec>>();
  layer = "";
  /** Goes before the names of weights, to tell node types and relations apart. */
  scope = "";
  private readonly taken = new Set<string>();

  constructor(readonly facts: GraphFacts) {}

  add(
    settings: { kind: string } & Partial<Step>,
    inputs: Part[],
    weights: Record<string, WeightSpec> = {},
    role = "",
  ): Part {
    const [{ set, width }] = inputs;
    const step: Step = {
      set,
      width,
      ...settings,
      name: `s${this.steps.length}`,
      inputs: inputs.map(({ name }) => name),
      layer: this.layer,
      weights: {},
    };
    const specs: Record<string, WeightSpec> = {};
    for (const [own, spec] of Object.entries(weights)) {
      let name = [this.scope, role, own].filter(Boolean).join(" ");
      while (this.taken.has(`${this.layer}/${name}`)) name += "'";
      this.taken.add(`${this.layer}/${name}`);
      specs[(step.weights[own] = name)] = spec;
    }
    this.weights.set(step.name, specs);
    this.steps.push(step);
    return step;
  }

  product(x: Part, units: number, role?: string): Part {
    const kernel = { shape: [x.width, units], initial: { fanIn: x.width, fanOut: units } };
    return this.add({ kind: "product", width: units }, [x], { kernel }, role);
  }

  bias(x: Part, { activation, formula }: ActivationSpec = { activation: "linear" }, role?: string): Part {
    return this.add(
      { kind: "bias", activation, formula },
      [x],
      { bias: { shape: [x.width], initial: 0 } },
      role,
    );
  }

  dense(x: Part, units: number, activation?: ActivationSpec, role?: string): Part {
    return this.bias(this.product(x, units, role), activation, role);
  }

  activate(x: Part, { activation, formula }: ActivationSpec): Part {
    return activation === "linear" ? x : this.add({ kind: "activation", activation, formula }, [x]);
  }

  /** Sums each of `groups` runs of columns. */
  total = (x: Part, groups = 1) => this.add({ kind: "total", width: groups }, [x]);

  /** A part of width 1 counts for every column. */
  combine(operation: NonNullable<Step["operation"]> | "concat", parts: Part[]): Part {
    const widths = parts.map(({ width }) => width);
    if (parts.length === 1) return parts[0];
    if (operation === "concat") return this.add({ kind: "concatenate", width: sum(widths) }, parts);
    return this.add({ kind: "combine", operation, width: Math.max(...widths) }, parts);
  }

  /** `shares` has a row for each link, and weighs an equal run of the columns with each of its own. */
  propagate(x: Part, route: Route, reduction: Reduction = "sum", shares?: Part): Part {
    const settings =
      reduction === "mean" ? { route: { ...route, scale: "mean" as const } } : { route, reduce: reduction };
    return this.add(
      { kind: "carry", ...settings, set: setsOf(route, this.facts)[1] },
      shares ? [x, shares] : [x],
    );
  }

  /** Over the links that share a target. */
  softmax = (scores: Part, route: Omit<Route, "path">) =>
    this.add({ kind: "softmax", route: { ...route, path: "collect" } }, [scores]);
}
