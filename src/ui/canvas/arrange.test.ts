import { expect, test } from "vitest";
import { arrange, transferPositions, placesOf, positionOf } from "./arrange";
import { disconnect, linksOf, removeLayer } from "./edits";
import { BOX, centreOf, layerAt, STEP } from "./geometry";
import { neighbourOf } from "./navigate";
import { middleOf, pointsOn } from "./routes";
import { routeOf, spotAt } from "./targets";
import { chain, forked, net, residual } from "./testing/nets";

const grid = (places) =>
  Object.fromEntries([...places].map(([name, { x, y }]) => [name, [x / STEP.x, y / STEP.y]]));

test("the longest path is the top row, and branches hang below", () => {
  expect(grid(arrange(forked))).toEqual({
    input: [0, 0],
    b: [1, 0],
    c: [2, 0],
    sum: [3, 0],
    output: [4, 0],
    a: [1, 1],
  });
});

test("cutting a chain moves nothing", () => {
  for (const link of linksOf(chain)) expect(arrange(disconnect(chain, link))).toEqual(arrange(chain));
});

test("a loop or an unknown input from a notebook still gets its places", () => {
  const places = arrange(net({ a: ["b"], b: ["a"], c: ["typo"], d: ["output"], output: ["b"] }));
  expect(new Set(Object.values(grid(places)).map(String)).size).toBe(6);
});

test("a dragged layer stays where it was put, and moves no other", () => {
  const places = placesOf(chain, { a: { x: 2 * STEP.x, y: STEP.y }, gone: { x: 0, y: 0 } });
  expect(grid(places)).toEqual({ input: [0, 0], a: [2, 1], b: [2, 0], output: [3, 0] });
});

test.each([10, -10])("a layer dropped %i below another steps aside, to that side", (y) => {
  const places = placesOf(chain, { a: { x: 2 * STEP.x, y } });
  expect(places.get("b")).toEqual(arrange(chain).get("b"));
  expect(places.get("a").y * Math.sign(y)).toBeGreaterThan(BOX.height);
});

test("dragged layers close the gap that a deleted one leaves", () => {
  const positions = { a: { x: 1, y: 2 }, b: { x: 400, y: 50 } };
  expect(transferPositions(positions, chain, removeLayer(chain, "a"))).toEqual({
    b: { x: 400 - STEP.x, y: 50 },
  });
});

test("skip connections and backward ones go round the boxes", () => {
  for (const places of [arrange(residual), placesOf(residual, { b: { x: 5 * STEP.x, y: 0 } })]) {
    const points = linksOf(residual).flatMap((link) => pointsOn(routeOf(places, link)));
    expect(points.filter((point) => layerAt(places, point, -2))).toEqual([]);
  }
});

test("a drop lands on a box, on a connection or in the open", () => {
  const places = arrange(residual);
  const drop = (point) => spotAt(places, linksOf(residual), point);
  expect(drop(centreOf(places.get("b")))).toEqual({ after: "b" });
  for (const link of linksOf(residual)) expect(drop(middleOf(routeOf(places, link)))).toEqual({ link });
  expect(centreOf(drop({ x: 300, y: 200 }).at)).toEqual({ x: 300, y: 200 });
});

test("arrow keys follow connections, and reach branches", () => {
  const go = (name, key) => neighbourOf(arrange(forked), linksOf(forked), name, key);
  expect(go("input", "ArrowRight")).toBe("b");
  expect(go("b", "ArrowDown")).toBe("a");
  expect(go("a", "ArrowRight")).toBe("sum");
  expect(go("input", "ArrowLeft")).toBeUndefined();
});

test("a long net breaks into even lines, which connections and arrow keys follow", () => {
  const long = net({ a: ["input"], b: ["a"], c: ["b"], d: ["c"], output: ["d"] });
  expect(placesOf(long, {}, 6)).toEqual(arrange(long));
  const places = placesOf(long, {}, 5);
  expect([...places.values()].map(({ x }) => x / STEP.x)).toEqual([0, 1, 2, 0, 1, 2]);
  const { y } = middleOf(routeOf(places, { from: "b", to: "c" }));
  expect(y).toBeGreaterThan(BOX.height);
  expect(y).toBeLessThan(places.get("c").y);
  expect(neighbourOf(places, linksOf(long), "b", "ArrowRight")).toBe("c");
  expect(neighbourOf(places, linksOf(long), "c", "ArrowLeft")).toBe("b");

  const dragged = { x: STEP.x + 10, y: places.get("d").y + 30 };
  const positions = { d: positionOf(long, "d", dragged, 5) };
  expect(placesOf(long, positions, 5).get("d")).toEqual(dragged);
  expect(placesOf(long, positions).get("d")).toEqual({ x: 4 * STEP.x + 10, y: 30 });
});
