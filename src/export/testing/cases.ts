import { readdirSync, readFileSync } from "node:fs";
import { activations } from "../../nets/activations";
import { netsWith } from "../../nets/export/testing/every-layer";
import { modelWith, ROWS } from "../../nets/export/testing/models";
import { layerKinds } from "../../nets/layers/registry";
import { columnsOfRows } from "../../notebook/row-table";
import { trainOn } from "../../notebook/testing/notebooks";
import { Random } from "../../numeric/random";
import { textColumn } from "../../runtime/column";
import { partsOf } from "../../runtime/encode";
import { FUNCTION_NAMES } from "../../runtime/formula/parse";
import { functions } from "../../runtime/formula/functions";
import { readModelFile } from "../../runtime/read-model";
import { conformRows } from "../../runtime/reading/conform";

export const [SIZE, KIND] = ['size "m²"; --', "it's \\ a `kind`"];
const KINDS = [
  "O'Brien",
  'say "hi"',
  "back\\slash\\",
  "Zürich",
  "東京",
  "a-b c",
  "'); drop table t; --",
  "_mp3",
  "$1 ?",
];
const PHRASES = [
  "Win £100 now!",
  "call 07123456789",
  "see you at the café",
  "ΟΔΟΣ μας",
  "今天 天气 😀",
  "free ™ ＷＩＮ",
  "ok… fine",
];
const DAY = 86_400_000;

/** Every type and encoding, with gaps, under names and values that need quoting. */
function awkwardRows(count, seed) {
  const random = new Random(seed);
  const pick = (list) => random.below(list.length);
  return Array.from({ length: count }, () => {
    const [size, kind, zone, shop] = [random.normal(), pick(KINDS), random.below(4), random.below(60)];
    const [phrases, time] = [
      [0, 1, 2].map(() => pick(PHRASES)),
      Date.UTC(2019, 0) + random.below(800 * 1440) * 60_000,
    ];
    const [income, member] = [2 ** random.below(12), random.uniform() < 0.4];
    const signal =
      size +
      (kind % 3) +
      (zone === 2) +
      (shop % 2) +
      member +
      Math.log(income) / 4 +
      (phrases[0] < 2) +
      Math.sin(time / DAY / 58);
    const gap = (value) => (random.uniform() < 0.06 ? null : value);
    return {
      [SIZE]: gap(+size.toFixed(1)),
      [KIND]: gap(KINDS[kind]),
      zone: gap(10 * zone - 10),
      shop: `shop ${shop}`,
      income: gap(income),
      member: gap(member),
      at: gap(new Date(time).toISOString().slice(0, 19)),
      day: new Date(time + 40 * DAY).toISOString().slice(0, 10),
      note: gap(phrases.map((at) => PHRASES[at]).join(" ")),
      amount: +Math.exp(signal / 3 + random.normal() / 10).toFixed(3),
      grade: ["it's low", 'm"id', "hö\\ch"][(signal > 3) + (signal > 4.5)],
      passed: signal > 4,
      stars: Math.min(3, Math.max(1, Math.round(signal / 2))),
    };
  });
}

const quoted = (value) => (value === null ? "" : `"${String(value).replaceAll('"', '""')}"`);
const csvOf = (rows) =>
  [Object.keys(rows[0]), ...rows.map(Object.values)].map((row) => row.map(quoted)).join("\n");

const PLAIN = [SIZE, KIND, "zone", "shop", "income", "member"];
const ENCODED = { zone: "category", income: "log", note: "words" };
const ALL = { features: [...PLAIN, "at", "day", "note"], encodings: ENCODED };
const FEW = { features: PLAIN, encodings: { zone: "category", shop: "category", income: "log" } };

const CELLS = {
  linear: { ...ALL, target: "amount", params: { transform: "log" } },
  polynomial: { features: [SIZE, "income", KIND], target: "amount" },
  ridge: {
    ...FEW,
    target: "amount",
    encodings: { shop: "targetMean", zone: "targetMean", income: "robust" },
  },
  lasso: { features: [SIZE, KIND], target: "amount" },
  logistic: { ...FEW, target: "passed", decision: { threshold: 0.3 } },
  lda: {
    features: [SIZE, "note"],
    encodings: { note: "wordCounts" },
    target: "stars",
    task: "classification",
  },
  tree: { ...FEW, target: "grade", params: { maxDepth: 5 } },
  id3: { ...FEW, target: "grade" },
  c45: { ...FEW, target: "passed" },
  forest: { ...FEW, target: "grade", params: { trees: 20 } },
  boosting: { ...ALL, target: "grade", params: { rounds: 30 } },
  net: {
    ...ALL,
    target: "grade",
    params: { epochs: 2, layers: [{ kind: "bins" }, { kind: "dense", units: 8 }] },
  },
};

/** Rows that training had, and rows that it had nothing like. */
function newRows({ features, predictor }, respelt) {
  const rows = awkwardRows(40, 2);
  const changes = [
    Object.fromEntries(features.map(({ name }) => [name, null])),
    ...[0, 1, 2, 3].map(() => ({ [KIND]: "new", zone: 7, shop: "new" })),
    ...[KIND, "shop"].flatMap((name) => ["new", "NA", "null"].map((value) => ({ [name]: value }))),
    ...[0, -5, 1e9].map((value) => ({ income: value, [SIZE]: value })),
    ...["2000-02-29T23:59:59", "2100-03-01T00:00:00", "2024-12-31T18:45:00"].map((at) => ({
      at,
      day: at.slice(0, 10),
    })),
    ...["", "never seen", "cafe\u0301 CAFÉ ﬁne 12345 οδος\n𝐰𝐢𝐧 £"].map((note) => ({ note })),
    ...(respelt
      ? [" ZÜRICH\t", "o'brien", "A_B.C", "\u00a0東 京", " n.a. ", " "].map((kind) => ({ [KIND]: kind }))
      : []),
  ];
  // Values exactly on a tree's splits. Under a logarithm, a split halfway between two powers of 2 can be a third.
  const parts = partsOf(features);
  const cuts = (predictor.trees ?? []).flatMap(({ test, value }) =>
    test.flatMap((input, node) =>
      parts[input >> 1]?.name === SIZE ? (value[node].cuts ?? value[node]) : [],
    ),
  );
  const onSplits = [...new Set(cuts)].slice(0, 30).flatMap((cut) => [cut, cut + Math.abs(cut) * 2 ** -52]);
  const all = [...changes, ...onSplits.map((size) => ({ [SIZE]: size }))];
  return [...rows, ...all.map((change, at) => ({ ...rows[at % rows.length], ...change }))];
}

/** Text stays raw, so that the export must read it. */
function tableOf(model, rows) {
  const { columns } = conformRows(model, rows);
  const raw = (name) =>
    textColumn(
      name,
      rows.map((row) => row[name] ?? null),
    );
  return columns.map((column) => (column.type === "text" ? raw(column.name) : column));
}

/** Test files share their modules, so each model is trained once. */
const trained = new Map();

export const KINDS_OF_MODEL = [...Object.keys(CELLS), "auto"];

/** A model of this kind, and new rows for it. `respelt` adds categories in another case and spacing. */
export async function trainedCase(kind, { respelt = true } = {}) {
  if (!trained.has(kind)) {
    const cell = {
      model: kind,
      ...(kind !== "auto" && { validation: { kind: "none" } }),
      ...(CELLS[kind] ?? { features: [SIZE, KIND, "zone"], target: "passed" }),
    };
    const { model } = await trainOn(csvOf(awkwardRows(kind === "auto" ? 80 : 300, 1)), cell);
    trained.set(kind, readModelFile(JSON.stringify(model)));
  }
  const model = trained.get(kind);
  return { model, columns: tableOf(model, newRows(model, respelt)) };
}

/** The frozen models, from the release on, with typical, missing and unknown values. */
export function frozenCases() {
  const files = ["src/runtime/samples", "src/nets/export/samples"].flatMap((folder) =>
    readdirSync(folder).flatMap((name) =>
      name.endsWith(".model.json") ? [[name, readFileSync(`${folder}/${name}`, "utf8")]] : [],
    ),
  );
  const { trained } = JSON.parse(readFileSync("src/notebook/samples/v1-every-kind.modelpad.json", "utf8"));
  return [...files, ...trained.map(({ cell, model }) => [cell, JSON.stringify(model)])]
    .filter(([, text]) => text?.includes('"modelpad-model"'))
    .map(([name, text]) => ({ name, model: readModelFile(text) }))
    .filter(({ model }) => model.predictor.kind !== "gnn")
    .map(({ name, model }) => {
      const random = new Random(3);
      const valueOf = (feature) => {
        const { levels, type, fill, scale } = { ...partsOf([feature])[0], ...feature };
        if (levels)
          return [...levels, null, ...(type === "text" ? ["new", "NA"] : [])].at(
            -1 - random.below(levels.length + 1),
          );
        if (random.uniform() < 0.1 || type === "text") return null;
        if (type === "boolean") return random.uniform() < 0.5;
        if (type === "date" || type === "timestamp")
          return new Date(DAY * Math.round(fill / DAY + random.below(300)));
        const value = fill + random.normal() * Math.max(scale, Math.abs(fill) / 4);
        return type === "integer" ? Math.round(value) : value;
      };
      const rows = Array.from({ length: 30 }, () =>
        Object.fromEntries(model.features.map((each) => [each.name, valueOf(each)])),
      );
      return { name, model, columns: tableOf(model, rows) };
    });
}

const everyFunction = FUNCTION_NAMES.map((name) => {
  const args =
    { sqrt: "x * x", log: "1 + x * x", floor: "3 * x" }[name] ??
    ["x", "0.3", "-x"].slice(0, functions[name].length);
  return `${name}(${args})`;
}).join(" + ");
const FORMULAS = [everyFunction, "(x < 0) + (x <= 1) / 2 + (x > 0) * 3 - (x >= 1) + (x == x) + x ^ 2", "2"];

const classes = (name, type, ...labels) => ({ kind: "class", name, type, labels });

/** Nets with every kind of layer, activation and link, by what they show. */
export const NETS = {
  ...Object.fromEntries(Object.keys(layerKinds).map((kind) => [kind, () => netsWith(kind)])),
  activations: () =>
    [
      ...Object.keys(activations).map((activation) => ({ activation })),
      ...FORMULAS.map((formula) => ({ activation: "formula", formula })),
    ].map((settings) => modelWith([{ kind: "dense", units: 4, ...settings }])),
  targets: () => [
    modelWith([], {
      link: "sigmoid",
      units: 2,
      targets: [classes("y", "date", "2020-01-01", "2021-05-06"), classes("z", "number", 0.5, -2)],
    }),
    modelWith([], {
      members: 3,
      units: 4,
      targets: ["log", "log1p", "sqrt", "square"].map((transform) => ({
        kind: "number",
        name: transform,
        center: 1,
        scale: 0.5,
        transform,
      })),
    }),
    modelWith([], { link: "softmax", units: 3, targets: [classes("y", "text", "a", "b", "c")] }),
  ],
};

export const NET_COLUMNS = columnsOfRows(ROWS);
/** These drive scores far beyond where `exp` underflows. */
export const FAR_COLUMNS = columnsOfRows([...ROWS, { ...ROWS[0], x0: 1e6 }, { ...ROWS[0], x1: -1e6 }]);
