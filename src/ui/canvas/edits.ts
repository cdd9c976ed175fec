import { kindOfLayer, type Layer } from "../../nets/all-layers";
import {
  freeLayerName,
  inDependencyOrder,
  INPUT,
  OUTPUT,
  type WiredLayer,
  type Wiring,
} from "../../nets/wiring";

export interface Link {
  from: string;
  to: string;
}

export const isFixed = (name: string) => name === INPUT || name === OUTPUT;
export const layerNamed = (wiring: Wiring, name: string) => wiring.find((layer) => layer.name === name);
const namesOf = (wiring: Wiring) => new Set([INPUT, ...wiring.map(({ name }) => name)]);

/** The connections whose both ends exist. */
export function linksOf(wiring: Wiring): Link[] {
  const names = namesOf(wiring);
  return wiring.flatMap(({ name, inputs }) =>
    [...new Set(inputs)].filter((from) => names.has(from)).map((from) => ({ from, to: name })),
  );
}

export const isLoose = (wiring: Wiring, name: string) =>
  !isFixed(name) && !linksOf(wiring).some(({ from, to }) => from === name || to === name);

/** A layer with its kind's default settings and a free name, connected to nothing. */
export function newLayer(wiring: Wiring, kind: Layer["kind"]): WiredLayer {
  const name = freeLayerName(kind, namesOf(wiring));
  return kindOfLayer({ kind }).schema.parse({ kind, name, inputs: [] }) as WiredLayer;
}

export const addLayer = (wiring: Wiring, layer: WiredLayer) => wiring.toSpliced(-1, 0, layer);

export const replaceLayer = (wiring: Wiring, replacement: WiredLayer) =>
  wiring.map((layer) => (layer.name === replacement.name ? replacement : layer));

export const setInputs = (wiring: Wiring, name: string, inputs: string[]) =>
  wiring.map((layer) => (layer.name === name ? { ...layer, inputs } : layer));

export const disconnect = (wiring: Wiring, { from, to }: Link) =>
  setInputs(wiring, to, layerNamed(wiring, to)?.inputs.filter((input) => input !== from) ?? []);

const swapInput = (layer: WiredLayer, old: string, next: string) => ({
  ...layer,
  inputs: layer.inputs.map((input) => (input === old ? next : input)),
});

/** Puts a loose layer in the middle of a connection. */
export function spliceInto(wiring: Wiring, name: string, { from, to }: Link): Wiring {
  const rewired = wiring.map((layer) => (layer.name === to ? swapInput(layer, from, name) : layer));
  return inDependencyOrder(setInputs(rewired, name, [from]));
}

/** Puts a loose layer between another and all that it feeds. Nothing can follow the output, so there it goes before. */
export function insertAfter(wiring: Wiring, name: string, after: string): Wiring {
  if (after === OUTPUT) {
    const fed = setInputs(wiring, name, layerNamed(wiring, OUTPUT)!.inputs);
    return inDependencyOrder(setInputs(fed, OUTPUT, [name]));
  }
  const rewired = wiring.map((layer) => swapInput(layer, after, name));
  return inDependencyOrder(setInputs(rewired, name, [after]));
}

/** The layer that a new one follows: the one that is `wanted`, unless its kind must read the table. */
export function placeFor(wiring: Wiring, kind: Layer["kind"], wanted: string): string {
  const { readsCodes, readsNumbers } = kindOfLayer({ kind });
  if (readsNumbers) return wiring.find((layer) => kindOfLayer(layer).readsCodes)?.name ?? INPUT;
  return readsCodes ? INPUT : wanted;
}

/** A layer that takes one input, and has it, needs a merge to take another. */
export function needsMerge(wiring: Wiring, { to }: Link): boolean {
  const target = layerNamed(wiring, to)!;
  return !kindOfLayer(target).merges && target.inputs.length > 0;
}

/** Makes a connection through a new merge, which also takes what fed the layer so far. */
export function mergeInto(wiring: Wiring, { from, to }: Link, kind: Layer["kind"] = "concatenate") {
  const merge = { ...newLayer(wiring, kind), inputs: [...layerNamed(wiring, to)!.inputs, from] };
  return { merge, wiring: inDependencyOrder(setInputs(addLayer(wiring, merge), to, [merge.name])) };
}

/** Whatever the layer fed takes the layer's first input instead. */
export function removeLayer(wiring: Wiring, name: string): Wiring {
  const removed = layerNamed(wiring, name);
  if (!removed || isFixed(name)) return wiring;
  return wiring
    .filter((layer) => layer !== removed)
    .map((layer) => {
      const heir = removed.inputs.find(
        (input) => input !== layer.name && input !== name && !layer.inputs.includes(input),
      );
      return { ...layer, inputs: layer.inputs.flatMap((input) => (input === name ? (heir ?? []) : input)) };
    });
}

export function nameProblem(wiring: Wiring, old: string, name: string): string | undefined {
  if (name === old) return undefined;
  if (!/^\p{L}[\p{L}\p{N}_]*$/u.test(name)) return "Start with a letter, then use letters, digits or _.";
  return namesOf(wiring).has(name) ? `The name "${name}" is taken.` : undefined;
}

export const renameLayer = (wiring: Wiring, old: string, name: string): Wiring =>
  wiring.map((layer) => ({ ...swapInput(layer, old, name), name: layer.name === old ? name : layer.name }));

/** A notebook written by hand can repeat a name. The first layer keeps it, and with it the connections. */
export function withUniqueNames(wiring: Wiring): Wiring {
  const taken = namesOf(wiring);
  const seen = new Set([INPUT, OUTPUT]);
  const hidden = wiring.slice(0, -1).map((layer) => {
    const name = seen.has(layer.name) ? freeLayerName(layer.kind, taken) : layer.name;
    seen.add(name);
    taken.add(name);
    return { ...layer, name };
  });
  return [...hidden, ...wiring.slice(-1)];
}
