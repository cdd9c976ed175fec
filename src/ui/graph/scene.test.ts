import { expect, test } from "vitest";
import { numberColumn, textColumn } from "../../runtime/column";
import { PALETTES } from "../plot/palette";
import { findNode, flatten } from "./flat";
import { coloursOf, structureOf } from "./looks";
import { sceneOf } from "./scene";

const edges = (source, target, from, to) => ({
  source,
  relation: "r",
  target,
  from: Int32Array.from(from),
  to: Int32Array.from(to),
  attributes: [],
});
const flat = flatten({
  nodes: [
    { type: "film", ids: numberColumn("id", [10, 1]), attributes: [textColumn("title", ["Alien", "Heat"])] },
    { type: "actor", ids: textColumn("id", ["a", "b", "c"]), attributes: [] },
  ],
  edges: [edges("actor", "film", [0, 0, 0, 1], [0, 0, 1, 1]), edges("film", "actor", [0], [0])],
});
const whole = { member: 0, hops: 1, limit: 10 };
const namesIn = (scope) => Array.from(sceneOf(flat, { ...whole, ...scope }).nodes, flat.nameOf);

test("all edges between two nodes are one link, which knows its direction", () => {
  expect(sceneOf(flat, whole).links).toEqual([
    { source: 0, target: 2, oneWay: false },
    { source: 2, target: 1, oneWay: true },
    { source: 3, target: 1, oneWay: true },
  ]);
});

test("a neighbourhood follows edges either way, and a sample starts at the hub", () => {
  expect(namesIn({ centre: 3 })).toEqual(["b", "1"]);
  expect(namesIn({ centre: 3, hops: 2 })).toEqual(["b", "1", "a"]);
  expect(namesIn({ limit: 2 })).toEqual(["a", "10"]);
});

test("a search prefers a whole id, and falls back on text attributes", () => {
  expect(["1", "ALI", "zzz"].map((text) => findNode(flat, text, 0))).toEqual([1, 0, undefined]);
});

test("a class has the same colour in every part of the graph", () => {
  const colours = (...nodes) =>
    coloursOf(flat, structureOf(flat).type, Int32Array.from(nodes), PALETTES.light).colours;
  expect(colours(0, 4)).toEqual([...colours(1), ...colours(2)]);
  expect(colours(1)).not.toEqual(colours(2));
});
