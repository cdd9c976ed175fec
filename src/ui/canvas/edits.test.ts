import fc from "fast-check";
import { expect, test } from "vitest";
import { layerKinds } from "../../nets/layers/registry";
import { layOut } from "../../nets/layout";
import { connect, connectionProblem } from "../../nets/wiring";
import { placesOf } from "./arrange";
import * as edits from "./edits";
import { overlap } from "./geometry";
import { judge } from "./judge";
import { chain, inputsOf, net, residual } from "./testing/nets";

const withDropout = (wiring) => edits.addLayer(wiring, edits.newLayer(wiring, "dropout"));

test.each(Object.keys(layerKinds))("a new %s needs no settings", (kind) => {
  expect(edits.newLayer(chain, kind)).toMatchObject({ kind, name: `${kind}1`, inputs: [] });
});

test("layers that read the table are added where they can", () => {
  const embedded = edits.insertAfter(
    edits.addLayer(chain, edits.newLayer(chain, "embedding")),
    "embedding1",
    "input",
  );
  expect(["dense", "embedding", "bins"].map((kind) => edits.placeFor(chain, kind, "b"))).toEqual([
    "b",
    "input",
    "input",
  ]);
  expect(edits.placeFor(embedded, "bins", "b")).toBe("embedding1");
});

test("a layer inserted after another takes over all that it fed", () => {
  const wiring = edits.insertAfter(withDropout(residual), "dropout1", "a");
  expect(inputsOf(wiring)).toMatchObject({ dropout1: ["a"], b: ["dropout1"], sum: ["dropout1", "b"] });
  expect(wiring.map(({ name }) => name)).toEqual(["a", "dropout1", "b", "sum", "output"]);
});

test("a layer inserted at the output goes before it", () => {
  const wiring = edits.insertAfter(withDropout(chain), "dropout1", "output");
  expect(inputsOf(wiring)).toMatchObject({ dropout1: ["b"], output: ["dropout1"] });
});

test("a layer spliced into a connection leaves the others alone", () => {
  const wiring = edits.spliceInto(withDropout(residual), "dropout1", { from: "a", to: "sum" });
  expect(inputsOf(wiring)).toMatchObject({ dropout1: ["a"], b: ["a"], sum: ["dropout1", "b"] });
});

test("deleting heals the chain, without feeding a merge twice", () => {
  expect(inputsOf(edits.removeLayer(chain, "a"))).toEqual({ b: ["input"], output: ["b"] });
  expect(inputsOf(edits.removeLayer(residual, "b")).sum).toEqual(["a"]);
  expect(edits.removeLayer(chain, "output")).toBe(chain);
});

test("a rename carries the connections, and is checked", () => {
  expect(inputsOf(edits.renameLayer(chain, "a", "größe"))).toEqual({
    größe: ["input"],
    b: ["größe"],
    output: ["b"],
  });
  expect(edits.nameProblem(chain, "a", "größe")).toBeUndefined();
  for (const name of ["b", "input", "output"]) expect(edits.nameProblem(chain, "a", name)).toMatch(/taken/);
  for (const name of ["", "1st", "a b"]) expect(edits.nameProblem(chain, "a", name)).toMatch(/letter/);
});

test("repeated and reserved names are replaced", () => {
  const [a, , output] = chain;
  const wiring = edits.withUniqueNames([a, a, { ...a, name: "output" }, output]);
  expect(wiring.map(({ name }) => name)).toEqual(["a", "dense1", "dense2", "output"]);
});

test("a connection is judged before it is made", () => {
  const verdict = (wiring, from, to) => judge(wiring, [5], { from, to });
  expect(verdict(chain, "input", "b")).toEqual({
    outcome: "fine",
    message: "b will take input too, through a merge.",
  });
  expect(verdict(chain, "b", "a").outcome).toBe("refused");
  expect(verdict(residual, "input", "sum")).toEqual({
    outcome: "misfit",
    message: expect.stringContaining("sum: It cannot add 8 and 8 and 5."),
  });
  expect(verdict(net({ sum: [], output: ["sum"] }), "input", "sum").outcome).toBe("fine");
});

test("no series of edits makes a loop, a dangling input, a repeated name or overlapping boxes", () => {
  const pick = (items, at) => items[at % items.length];
  function apply(wiring, [edit, kind, i, j]) {
    const names = ["input", ...wiring.map(({ name }) => name)];
    const [a, b, link] = [pick(names, i), pick(names, j), pick(edits.linksOf(wiring), i)];
    const layer = edits.newLayer(wiring, kind);
    const loose = edits.addLayer(wiring, layer);
    return [
      () => loose,
      () => edits.insertAfter(loose, layer.name, a),
      () => (link ? edits.spliceInto(loose, layer.name, link) : wiring),
      () => (link ? edits.disconnect(wiring, link) : wiring),
      () => (connectionProblem(wiring, a, b) ? wiring : connect(wiring, a, b)),
      () => edits.removeLayer(wiring, a),
    ][edit]();
  }
  const step = fc.tuple(
    fc.nat(5),
    fc.constantFrom("dense", "dropout", "add", "concatenate"),
    fc.nat(50),
    fc.nat(50),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 25, size: "max" }), (steps) => {
      const wiring = steps.reduce(apply, residual);
      expect(wiring.at(-1).name).toBe("output");
      const problems = layOut(wiring, [8]).layers.map(({ problem }) => problem);
      expect(problems.join()).not.toMatch(/loop|no layer has|taken|takes one input/);

      const places = placesOf(wiring, {});
      const boxes = [...places.values()];
      expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
      for (const { from, to } of edits.linksOf(wiring))
        expect(places.get(from).x).toBeLessThan(places.get(to).x);
    }),
    { seed: 1, numRuns: 300 },
  );
});
