import type { ActivationSpec } from "./activations";
import { kindOfLayer, type Layer } from "./all-layers";

export const INPUT = "input";
export const OUTPUT = "output";

export type WiredLayer = Layer & { name: string; inputs: string[] };

/** A net with every name and connection spelt out. The output layer is the last. */
export type Wiring = WiredLayer[];

export function freeLayerName(kind: string, taken: ReadonlySet<string>): string {
  let number = 1;
  while (taken.has(`${kind}${number}`)) number++;
  return `${kind}${number}`;
}

/** Names the layers that have no name, and gives those that name no inputs the layer before them. */
export function wire(layers: Layer[]): Wiring {
  const taken = new Set(layers.flatMap((layer) => layer.name ?? []));
  let previous = INPUT;
  return layers.map((layer) => {
    const name = layer.name ?? freeLayerName(layer.kind, taken);
    taken.add(name);
    const wired = { ...layer, name, inputs: layer.inputs ?? [previous] };
    previous = name;
    return wired;
  });
}

/** The layer itself and all that it draws on, directly or not. */
export function upstreamOf(wiring: Wiring, name: string): Set<string> {
  const found = new Set([name]);
  for (const current of found) {
    wiring.find((layer) => layer.name === current)?.inputs.forEach((input) => found.add(input));
  }
  return found;
}

/** Why `from` cannot feed `to`, whatever their shapes. A layer with one input gives up its present one. */
export function connectionProblem(wiring: Wiring, from: string, to: string): string | undefined {
  if (to === INPUT) return "The input comes from the table, so nothing can feed it.";
  if (from === OUTPUT) return "The output is the end of the net, so it cannot feed a layer.";
  if (from === to) return "A layer cannot feed itself.";
  if (upstreamOf(wiring, from).has(to)) {
    return `That would make a loop: ${to} already feeds ${from}, and data flows one way.`;
  }
  const target = wiring.find((layer) => layer.name === to);
  if (target?.inputs.includes(from)) return `${from} already feeds ${to}.`;
  return undefined;
}

export function connect(wiring: Wiring, from: string, to: string): Wiring {
  return wiring.map((layer) =>
    layer.name === to
      ? { ...layer, inputs: kindOfLayer(layer).merges ? [...layer.inputs, from] : [from] }
      : layer,
  );
}

/** Each layer after those it takes and the output last, otherwise in the order given. */
export function inDependencyOrder(wiring: Wiring): Wiring {
  const hidden = wiring.slice(0, -1);
  const seen = new Set<WiredLayer>();
  const ordered: Wiring = [];
  function visit(layer: WiredLayer | undefined) {
    if (!layer || seen.has(layer)) return;
    seen.add(layer);
    for (const input of layer.inputs) visit(hidden.find(({ name }) => name === input));
    ordered.push(layer);
  }
  hidden.forEach(visit);
  return [...ordered, ...wiring.slice(-1)];
}

type OutputSettings = { inputs?: string[] } & Partial<ActivationSpec>;

/** The inverse of `wiringOf`: a net as a notebook holds it, without the names and inputs that `wire` fills in. */
export function toSettings(wiring: Wiring): { layers: Layer[]; output: OutputSettings | undefined } {
  const ordered = inDependencyOrder(wiring);
  const names = ordered.map(({ name }) => name);
  const written = new Set<string>();
  const layers: Layer[] = [];
  // Backwards, because a default name avoids the names written after it.
  for (const [index, { name, inputs, ...settings }] of [...ordered.entries()].reverse()) {
    if (name !== freeLayerName(settings.kind, new Set([...names.slice(0, index), ...written])))
      written.add(name);
    const takesPrevious = inputs.length === 1 && inputs[0] === (names[index - 1] ?? INPUT);
    layers.unshift({ ...settings, ...(written.has(name) && { name }), ...(!takesPrevious && { inputs }) });
  }
  const { inputs, activation, formula } = layers.pop() as Layer & { kind: "dense" };
  const output = { ...(inputs && { inputs }), ...(activation !== "linear" && { activation, formula }) };
  return { layers, output: Object.keys(output).length > 0 ? output : undefined };
}
