import { clamp } from "../../numeric/summary";
import { numberColumn, textColumn, valueAt, type Column, type Value } from "../../runtime/column";
import { formatBound } from "../grid/format-value";
import type { Palette } from "../plot/palette";
import type { Flat } from "./flat";

/** Something known of the nodes: a column for each node type that has it. */
export interface Colouring {
  label: string;
  byType: (Column | undefined)[];
}

export type Key =
  { swatches: { label: string; colour: string }[] } | { low: string; high: string; log: boolean };

const SHADES = 24;

export const isNumeric = ({ byType }: Colouring) =>
  byType.every((column) => column?.type !== "text" && column?.type !== "boolean");

/** Columns of one name, from each node type's list, make one colouring. */
export function colouringsOf(byType: Column[][]): Colouring[] {
  const found = new Map<string, Colouring>();
  byType.forEach((columns, type) => {
    for (const column of columns) {
      if (!found.has(column.name)) found.set(column.name, { label: column.name, byType: [] });
      found.get(column.name)!.byType[type] = column;
    }
  });
  return [...found.values()];
}

export function structureOf(flat: Flat) {
  const [types, degrees]: Column[][] = [[], []];
  let first = 0;
  for (const [type, set] of flat.graph.nodes.entries()) {
    const codes = new Int32Array(Math.max(0, flat.types.lastIndexOf(type) + 1 - first));
    const values = Float64Array.from(codes, (_, row) => flat.degreeOf(first + row));
    types.push({ ...textColumn("", [set.type]), codes });
    degrees.push({ ...numberColumn("", values), type: "integer" });
    first += codes.length;
  }
  return { type: { label: "Node type", byType: types }, degree: { label: "Edge count", byType: degrees } };
}

export function valueOf(flat: Flat, { byType }: Colouring, node: number): Value {
  const column = byType[flat.types[node]];
  return column ? valueAt(column, flat.rowOf(node)) : null;
}

export function numberOf(flat: Flat, { byType }: Colouring, node: number): number {
  const column = byType[flat.types[node]];
  return column && column.type !== "text" ? column.values[flat.rowOf(node)] : NaN;
}

function numbersOf(flat: Flat, by: Colouring, nodes: Int32Array) {
  const values = Float64Array.from(nodes, (node) => numberOf(flat, by, node));
  const sorted = values.filter(Number.isFinite).sort();
  return { values, low: sorted[0], middle: sorted[sorted.length >> 1], high: sorted[sorted.length - 1] };
}

function shade({ scale }: Palette, share: number) {
  const at = (Math.round(share * SHADES) / SHADES) * (scale.length - 1);
  const below = Math.min(Math.floor(at), scale.length - 2);
  const channel = (stop: number, start: number) => parseInt(scale[stop][1].slice(start, start + 2), 16);
  const mix = (start: number) =>
    channel(below, start) * (1 - at + below) + channel(below + 1, start) * (at - below);
  return `rgb(${[1, 3, 5].map((start) => Math.round(mix(start))).join(" ")})`;
}

/** The commonest classes of the whole graph, so that a class keeps its colour in every part of it. */
function classesOf(flat: Flat, by: Colouring, most: number) {
  const counts = new Map<string, number>();
  for (let node = 0; node < flat.count; node++) {
    const value = valueOf(flat, by, node);
    if (value !== null) counts.set(String(value), (counts.get(String(value)) ?? 0) + 1);
  }
  const commonest = [...counts].sort((a, b) => b[1] - a[1]).slice(0, most);
  return {
    classes: commonest.map(([label]) => label).sort((a, b) => a.localeCompare(b, "en", { numeric: true })),
    more: counts.size > most,
  };
}

export function coloursOf(
  flat: Flat,
  by: Colouring,
  nodes: Int32Array,
  palette: Palette,
): { colours: string[]; key: Key } {
  const grey = palette.series.at(-1)!;
  const whole = by.byType.every((column) => !column || column.type === "integer");
  const found = !isNumeric(by) || whole ? classesOf(flat, by, palette.series.length - 1) : undefined;
  if (found && !(whole && found.more)) {
    const swatches = found.classes.map((label, at) => ({ label, colour: palette.series[at] }));
    const colours = Array.from(nodes, (node) => {
      const value = valueOf(flat, by, node);
      return value === null ? palette.rule : (palette.series[found.classes.indexOf(String(value))] ?? grey);
    });
    swatches.push({ label: "Other", colour: grey }, { label: "No value", colour: palette.rule });
    return { colours, key: { swatches: swatches.filter(({ colour }) => colours.includes(colour)) } };
  }
  const { values, low, middle, high } = numbersOf(flat, by, nodes);
  // On a straight scale, a few hubs would leave all other nodes the same colour.
  const log = low > 0 && high > 20 * middle;
  const warp = log ? Math.log : Number;
  const shareOf = (value: number) =>
    high > low ? (warp(value) - warp(low)) / (warp(high) - warp(low)) : 0.5;
  const type = by.byType.find(Boolean)?.type ?? "number";
  return {
    colours: Array.from(values, (value) =>
      Number.isFinite(value) ? shade(palette, shareOf(value)) : palette.rule,
    ),
    key:
      low === undefined
        ? { swatches: [{ label: "No value", colour: palette.rule }] }
        : { low: formatBound(low, type), high: formatBound(high, type), log },
  };
}

/** In pixels. A node's area grows with its value. */
export function radiiOf(flat: Flat, by: Colouring | undefined, nodes: Int32Array): Float64Array {
  const usual = clamp(70 / Math.sqrt(nodes.length), 2.4, 8);
  if (!by) return new Float64Array(nodes.length).fill(usual);
  const { values, low, middle, high } = numbersOf(flat, by, nodes);
  const floor = Math.min(0, low);
  if (!(high > low)) return values.fill(usual);
  // A middling node stays near the usual size, or a graph without hubs would be all ink.
  const reach = Math.min(8, (0.5 * usual) / Math.sqrt((middle - floor) / (high - floor)));
  return values.map(
    (value) => 0.6 * usual + reach * Math.sqrt(Number.isFinite(value) ? (value - floor) / (high - floor) : 0),
  );
}
