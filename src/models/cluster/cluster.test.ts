import fc from "fast-check";
import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { dot, range } from "../../numeric/vectors";
import { loadModel } from "../../runtime";
import { columnOfValues } from "../../runtime/column";
import { planFeature } from "../features/choose-encoding";
import sklearn from "./fixtures/sklearn.json";
import { runClusters } from "./run";
import { clusterSettings } from "./settings";

function cluster(rows, fields = {}) {
  const settings = clusterSettings.parse(fields);
  const columns = Object.keys(rows[0]).map((name) =>
    columnOfValues(
      name,
      rows.map((row) => row[name]),
    ),
  );
  const features = columns.map(({ name, type }) => {
    const distinct = new Set(rows.map((row) => row[name]).filter((value) => value !== null)).size;
    return planFeature(settings, { name, type, distinct, missing: 0 }, rows.length);
  });
  return runClusters({ settings, rows: rows.length, features, columns });
}

/** Labels renumbered by first appearance, so that equal partitions are equal lists. */
function canonical(labels) {
  const order = [...new Set(labels)];
  return Array.from(labels, (label) => order.indexOf(label));
}

const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const detail = ({ details }, name) => details.find((column) => column.name === name);
const BLOBS = sklearn.rows.map(([a, b, c, d]) => ({ a, b, c, d }));

/** Three groups, in turn, at the corners of a triangle. */
function planted(count, more = () => ({})) {
  const random = new Random(5);
  return range(count).map((row) => ({
    x: [0, 10, 0][row % 3] + random.normal(),
    y: 1000 * ([0, 0, 10][row % 3] + random.normal()),
    ...more(row, random),
  }));
}
const inTurn = (count) => range(count).map((row) => row % 3);

test.each(Object.entries(sklearn.kmeans))(
  "k-means finds scikit-learn's %s clusters",
  async (count, expected) => {
    const { labels, report } = await cluster(BLOBS, { clusters: Number(count) });
    expect(canonical(labels)).toEqual(canonical(expected.labels));
    expect(report.silhouette).toBeCloseTo(expected.silhouette, 6);
  },
);

test.each(Object.entries(sklearn.trees))("%s linkage builds SciPy's tree", async (linkage, expected) => {
  const { labels, report } = await cluster(BLOBS, { method: "hierarchical", linkage, clusters: 4 });
  expect(report.tree.map(({ height }) => height)).toEqual(closeTo(expected.heights, 4));
  expect(canonical(labels)).toEqual(canonical(expected.labels));
});

test("PCA is scikit-learn's, up to sign, and the exported model gives the same scores", async () => {
  const result = await cluster(BLOBS);
  const { components } = result.report;
  const { variance, share, loadings, scores } = sklearn.pca;
  expect(components.map((each) => each.variance)).toEqual(closeTo(variance, 7));
  expect(components.map((each) => each.share)).toEqual(closeTo(share, 7));
  const signs = components.map((each, at) => dot(each.loadings, loadings[at]));
  expect(signs.map(Math.abs)).toEqual(closeTo([1, 1, 1, 1], 7));
  const expected = closeTo(
    scores.map((score) => score * Math.sign(signs[0])),
    6,
  );
  expect([...detail(result, "PC1").values]).toEqual(expected);
  expect(
    loadModel(result.pca)
      .predict(BLOBS)
      .map(({ targets }) => targets.PC1.prediction),
  ).toEqual(expected);
});

test("a wide table's components are those of the narrow one that it repeats", async () => {
  const wide = sklearn.rows.map((row) => Object.fromEntries(range(240).map((at) => [`c${at}`, row[at % 4]])));
  const { report } = await cluster(wide);
  expect(report.components.map(({ share }) => share)).toEqual(closeTo(sklearn.pca.share, 7));
});

test.each(["kmeans", "hierarchical"])(
  "%s finds three groups among more rows than it samples",
  async (method) => {
    const { labels, notes } = await cluster(planted(3600), { method });
    expect(canonical(labels)).toEqual(inTurn(3600));
    expect(notes[0]).toContain("a random 3,000 of the 3,600 rows");
  },
);

test("an unrelated category or flag does not split the groups that numbers make", async () => {
  for (const noise of [(u) => (u < 0.5 ? "f" : "m"), (u) => `k${Math.floor(12 * u)}`, (u) => u < 0.03]) {
    const { labels } = await cluster(planted(300, (_, random) => ({ noise: noise(random.uniform()) })));
    expect(canonical(labels)).toEqual(inTurn(300));
  }
});

test("categories that go together make groups beside numbers that are noise", async () => {
  const random = new Random(2);
  const rows = range(300).map((row) => ({
    ...Object.fromEntries(["plan", "region", "channel"].map((name) => [name, `${name}${row % 3}`])),
    u: random.normal(),
    v: 500 * random.normal(),
  }));
  const { labels, report } = await cluster(rows);
  expect(canonical(labels)).toEqual(inTurn(300));
  expect(report.clusters[0].description).toMatch(/^plan is always plan\d, region is always/);
});

test("a row with a gap is placed by the values that it has", async () => {
  const rows = planted(300, (row, random) => ({ z: [0, 10, 20][row % 3] + random.normal() }));
  rows.forEach((row, at) => at % 4 === 0 && (row[at % 8 ? "x" : "z"] = null));
  expect(canonical((await cluster(rows)).labels)).toEqual(inTurn(300));
});

test("one wild value neither hides the groups nor passes for usual", async () => {
  const rows = planted(300);
  rows[7].x = 1e9;
  const result = await cluster(rows);
  expect(canonical(result.labels)).toEqual(inTurn(300));
  expect(result.notes[0]).toContain('The furthest values of "x" were drawn in');
  const { values } = detail(result, "unusualness");
  const { levels, codes } = detail(result, "unusual_in");
  expect([values.indexOf(Math.max(...values)), levels[codes[7]]]).toEqual([7, "x"]);
});

test("a description gives the means in the columns' own units", async () => {
  const rows = [10, 11, 12, 13, 14, 100, 102].map((spend, row) => ({ spend, kind: row < 5 ? "a" : "b" }));
  const { clusters } = (await cluster(rows, { clusters: 2 })).report;
  expect(clusters[1]).toMatchObject({
    rows: 2,
    description: "kind is always b, very high spend",
    evidence: ["kind b 100% (all: 29%)", "spend 101 (all: 37)"],
  });
});

test("UMAP follows its seed, and keeps each row beside one of its own group", async () => {
  const mapWith = (seed) => cluster(planted(90), { map: "umap", seed });
  const [first, other, again] = [await mapWith(1), await mapWith(2), await mapWith(1)];
  const { x, y } = first.report.map;
  expect(again.report.map).toEqual(first.report.map);
  expect(other.report.map.x).not.toEqual(x);
  const apart = (a, b) => (a === b ? Infinity : Math.hypot(x[a] - x[b], y[a] - y[b]));
  const nearest = range(90).map((row) => range(90).sort((a, b) => apart(row, a) - apart(row, b))[0] % 3);
  expect(nearest).toEqual(inTurn(90));
});

test("on any small table, clusters are whole and in order, equal rows stay together, and the model agrees", async () => {
  const row = fc.record({
    n: fc.option(fc.integer({ min: -3, max: 3 })),
    r: fc.constantFrom(0.5, -1e6, 7.25),
    k: fc.option(fc.constantFrom("a", "b", "c")),
    b: fc.boolean(),
  });
  const settings = fc.record({
    method: fc.constantFrom("kmeans", "hierarchical"),
    linkage: fc.constantFrom("ward", "average", "complete", "single"),
    clusters: fc.option(fc.integer({ min: 1, max: 12 }), { nil: undefined }),
  });
  const property = fc.asyncProperty(
    fc.array(row, { maxLength: 30, size: "max" }),
    settings,
    async (drawn, fields) => {
      const rows = [{ n: 1, r: 0.5, k: "a", b: true }, ...drawn];
      const result = await cluster(rows, fields);
      const { labels, report, kmeans } = result;
      const sizes = report.clusters.map((_, at) => labels.filter((label) => label === at).length);
      expect(report.clusters.map((each) => each.rows)).toEqual(sizes);
      expect(sizes).toEqual(sizes.filter(Boolean).sort((a, b) => b - a));
      expect(Math.abs(report.silhouette)).toBeLessThanOrEqual(1);
      expect(detail(result, "unusualness").values.every(Number.isFinite)).toBe(true);
      const keys = rows.map((each) => JSON.stringify(each));
      expect([...labels]).toEqual(keys.map((key) => labels[keys.indexOf(key)]));
      if (kmeans)
        expect(
          loadModel(JSON.stringify(kmeans))
            .predict(rows)
            .map(({ prediction }) => prediction - 1),
        ).toEqual([...labels]);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 300 });
});
