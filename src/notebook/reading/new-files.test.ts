import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { loadForecaster, loadModel } from "../../runtime";
import { rowsOf } from "../../runtime/forecast/forecast-all";
import { parseNotebook } from "../file";
import { forecastTable } from "../forecast/imported";
import { predictTable } from "../predict-table";
import { notebookOf, runNotebook, testEngines, trainOn } from "../testing/notebooks";
import { loadOrigin } from "./origin";

const engines = await testEngines();
const LINE = { target: "y", model: "linear", importance: false, validation: { kind: "none" } };
const near = (values) => values.map((value) => expect.closeTo(value, 0));
const predictionsIn = async (name) => [...(await engines.tables.column(name, "prediction")).values];

/** The rows of a file without quotes, as raw text. */
function rawRows(text) {
  const [names, ...rows] = text
    .replace(/\n$/, "")
    .split("\n")
    .map((line) => line.split(/[;\t]/.exec(text)?.[0] ?? ","));
  return rows.map((row) => Object.fromEntries(names.map((name, at) => [name, row[at]])));
}

async function sourceOf(text, options) {
  const origin = await loadOrigin(engines.tables, "fresh", new Blob([text]), "fresh.csv", options);
  return { table: origin.table, origin };
}

/** What the predict cell and the command line do. */
async function predictFile(model, text, options) {
  const { notes } = await predictTable(engines, model, await sourceOf(text, options), { name: "guesses" });
  return { predictions: await predictionsIn("guesses"), notes: notes.join("\n") };
}

const predictRaw = (model, text) =>
  loadModel(JSON.stringify(model))
    .predict(rawRows(text))
    .map(({ prediction }) => prediction);

async function runCase(name) {
  const folder = new URL(`fixtures/${name}/`, import.meta.url);
  const texts = Object.fromEntries(
    readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), "utf8")]),
  );
  const { files } = notebookOf([], texts);
  return { texts, cells: await runNotebook({ ...parseNotebook(texts["notebook.json"]), files }) };
}

test.each([
  ["new-file-categories", "m", "new.csv", [100, 200], "read as in training"],
  ["new-file-categories", "m", "new2.csv", [10, 20], "read as in training"],
  ["new-file-formats", "m", "new.csv", [93, 41], "read as in training"],
  ["new-file-formats", "m2", "newcars.csv", [45, 120.5], "read as in training"],
  ["new-file-spelling", "m", "new.csv", [101], 'In 1 row of "member", read "yes" as "Yes"'],
  ["new-file-spelling", "m", "caps.csv", [101], '"Member" as "member" and "X" as "x"'],
  ["new-file-units", "m", "new.csv", [93], "read as in training"],
  ["new-file-units", "m2", "newrates.csv", [12, 30], 'as if written with "%"'],
])("%s: %s predicts %s", async (name, model, file, expected, note) => {
  const { texts, cells } = await runCase(name);
  expect(Object.values(cells).flatMap(({ error }) => error ?? [])).toEqual([]);
  const { predictions, notes } = await predictFile(cells[model].trained.model, texts[file]);
  expect(predictions).toEqual(near(expected));
  expect(notes).toContain(note);
  expect(predictRaw(cells[model].trained.model, texts[file])).toEqual(predictions);
});

test("codes for missing and limits are read as in training", async () => {
  const options = { limits: "half", missingCodes: { x: [-9999] } };
  const cells = [
    { name: "table", kind: "data", file: "lab.csv", options },
    { name: "fit", kind: "model", table: "table", ...LINE },
  ];
  const { fit } = await runNotebook(notebookOf(cells, { "lab.csv": "x,y\n<4,20\n4,40\n6,60\n8,80\n5,50\n" }));
  const text = "id,x\n1,<6\n2,-9999.0\n3,7\n";
  expect((await predictFile(fit.trained.model, text)).predictions).toEqual(near([30, 50, 70]));
  expect(predictRaw(fit.trained.model, text)).toEqual(near([30, 50, 70]));
  expect(fit.trained.model.version).toBe(2);
});

test("a model without a reading still finds its categories where they now read as months", async () => {
  const { model } = await trainOn(`month,y\n${"Jan-21,10\nFeb-21,20\nlater,90\nnever,70\n".repeat(9)}`, LINE);
  const { predictions } = await predictFile({ ...model, reading: undefined }, "month\nJan-21\nFeb-21\n");
  expect(predictions).toEqual(near([10, 20]));
});

describe.each([
  [" -0800", ["", 'has no offset from UTC in 1 row ("2023-01-05 09:00:00")'], ["Z", "+01:00"]],
  ["", [" -0800", 'has an offset from UTC in 1 row ("2023-01-05 09:00:00 -0800")'], ["", "Z", "+00:00"]],
])("after training on times that end in %j", (zone, [odd, note], usual) => {
  async function notesOn(end) {
    const rows = Array.from({ length: 9 }, (_, day) => `2023-01-0${day + 1} 10:00:00${zone},${day / 4}`);
    const { model } = await trainOn(`at,y\n${rows.join("\n")}\n`, LINE);
    const text = `id,at\n1,2023-01-05 09:00:00${end}\n`;
    return [(await predictFile(model, text)).notes, loadModel(model).notes(rawRows(text)).join("\n")];
  }

  test(`one that ends in "${odd}" gets a note`, async () => {
    expect(await notesOn(odd)).toEqual([expect.stringContaining(note), expect.stringContaining(note)]);
  });

  test.each(usual)("one that ends in %j gets none", async (end) => {
    expect(await notesOn(end)).toEqual(["", ""]);
  });
});

test("a column that a new file leaves empty gets a note", async () => {
  const { model } = await trainOn("x,y\n1,1.5\n2,2.5\n4,4.5\n", LINE);
  const text = "id,x\n1,\n2,NA\n";
  expect((await predictFile(model, text)).notes).toBe('"x" is missing in all 2 rows.');
  expect(loadModel(model).notes(rawRows(text))).toEqual(['"x" is missing in all 2 rows.']);
});

test("a forecaster reads newer history as it read the old", async () => {
  const { texts, cells } = await runCase("new-file-formats");
  const { model } = cells.f.trained;
  const expected = { time: "2024-03-03", forecast: 200 };
  expect(loadForecaster(model).forecast({ history: rawRows(texts["newhist.csv"]) })).toMatchObject([
    expected,
  ]);
  const { forecasts } = await forecastTable(engines.tables, model, await sourceOf(texts["newhist.csv"]));
  expect(forecasts.flatMap(rowsOf)).toMatchObject([expected]);
});

const GERMAN =
  "km;day;y\n1.070.000;19/01/2024;1070\n20.000;01/02/2024;20\n95.000;25/03/2024;95\n7.000;02/04/2024;7";
const data = (name) => ({ name, kind: "data", file: `${name}.csv` });

test.each([
  [
    "a query",
    (name, table) => ({ name, kind: "sql", query: `select ${table}.km * 2 as far, * from ${table}` }),
  ],
  [
    "steps",
    (name, table) => ({
      name,
      kind: "steps",
      table,
      steps: [{ kind: "rename", names: [{ column: "km", to: "far" }] }],
    }),
  ],
])(
  "new rows that come through %s are read as in training first, by an imported model too",
  async (_, shape) => {
    const files = {
      "old.csv": GERMAN,
      "new.csv": "km;day;y\n45.000;03/04/2024;soon\n120.500;11/02/2024;soon",
    };
    const { m } = await runNotebook(
      notebookOf(
        [
          data("old"),
          shape("shaped", "old"),
          { name: "m", kind: "model", table: "shaped", features: ["far"], ...LINE },
        ],
        files,
      ),
    );
    const cells = [
      { name: "m", kind: "imported", file: "m.json" },
      data("new"),
      shape("new_shaped", "new"),
      { name: "p", kind: "predict", model: "m", table: "new_shaped" },
    ];
    await runNotebook(notebookOf(cells, { ...files, "m.json": JSON.stringify(m.trained.model) }));
    expect(await predictionsIn("p")).toEqual(near([45, 120.5]));
    expect(await engines.tables.rows("p", 0, 1, ["day"])).toEqual([["2024-04-03"]]);
    // A column that steps made keeps the decimal mark of its file.
    expect(m.trained.model.reading.columns).toMatchObject([{ name: "far", decimal: "," }]);
    const [left] = await engines.tables.select(
      "select count(*) from duckdb_tables() where table_name like '%as trained%' or schema_name like '%as trained%'",
    );
    expect([...left.values]).toEqual([0]);
  },
);

test("what the user sets, and what the new values prove, come before training", async () => {
  const { model } = await trainOn(GERMAN, { ...LINE, features: ["km"] });
  expect((await predictFile(model, "id;km\na;45.000", { decimal: "." })).predictions).toEqual(near([0.045]));
  const proven = await predictFile(model, "id;km\na;45,000\nb;1,200,500");
  expect(proven.predictions).toEqual(near([45, 1200.5]));
  expect(proven.notes).toContain('In 2 rows, "km" was read with "." as the decimal mark, unlike in training');
});

test("a column that the table calls otherwise can be named", async () => {
  const { model } = await trainOn(GERMAN, { ...LINE, features: ["km"] });
  await predictTable(engines, model, await sourceOf("id;distance\na;45.000"), {
    name: "guesses",
    columns: { km: "distance" },
  });
  expect(await predictionsIn("guesses")).toEqual(near([45]));
});

test("a renamed category is pointed out, and can be read as the old one", async () => {
  const file = (name) => `plan,y\n${`${name},10\nbasic,0\n`.repeat(30)}`;
  const { model } = await trainOn(file("fibre optic"), LINE);
  const source = await sourceOf(file("glass"));
  const { renamings } = await predictTable(engines, model, source, { name: "guesses" });
  expect(renamings).toEqual([{ column: "plan", from: "glass", to: "fibre optic" }]);
  const { notes } = await predictTable(engines, model, source, { name: "guesses", values: renamings });
  expect(notes).toEqual(['In 30 rows of "plan", read "glass" as "fibre optic".']);
  expect((await predictionsIn("guesses")).slice(0, 2)).toEqual(near([10, 0]));
});

test("a model takes version 2 only if an older reader would misread its columns", async () => {
  const versionOf = async (text) => (await trainOn(text, { ...LINE, features: ["km"] })).model.version;
  expect([await versionOf("km,y\n1.5,1\n2,2\n4,5"), await versionOf(GERMAN)]).toEqual([1, 2]);
});

describe("tables and the runtime give one answer from the same text", () => {
  const SPELLINGS = {
    amount: [
      "45.000",
      "45,000",
      "1.200,5",
      "1,200.5",
      "7",
      "007",
      "2.5",
      "2,5",
      " 12 ",
      "12%",
      "30 %",
      "$4",
      "(3)",
      "1e3",
      "NA",
      "-999",
      "",
      "lots",
    ],
    rate: ["12", "0.2", "12%", "7,5%", "0", "n/a", ""],
    day: [
      "03/04/2024",
      "13/04/2024",
      "04/13/2024",
      "03.04.2024",
      "2024-02-29",
      "20240403",
      "3 Apr 2024",
      "2015-02-23 21:10:41 -0800",
      "45385",
      "?",
      "",
      "soon",
    ],
    code: [
      "1.10",
      "1.1",
      "007",
      "7",
      "10%",
      "NA",
      "yes",
      " Yes",
      "TRUE",
      "true",
      "2024-01-01",
      "new",
      "null",
      "",
    ],
    flag: ["true", "FALSE", "yes", "0", "1", "", "maybe"],
  };
  const CODES = ["1.10", "1.1", "007", "10%", "NA", "Yes", "TRUE"];
  const STYLES = {
    German: (row) => [`${row + 1}.000,5`, `${row},5%`, `${row + 1}.0${(row % 9) + 1}.2024`],
    American: (row) => [`${row + 1},000.5`, `${row}.5`, `0${(row % 9) + 1}/${row + 1}/2024`],
  };
  // A few spellings a column, so that columns are often of one kind, and often leave their convention open.
  const columnOf = (spellings) =>
    fc
      .subarray(spellings, { minLength: 1, maxLength: 3 })
      .chain((few) => fc.array(fc.constantFrom(...few), { minLength: 12, maxLength: 12 }));
  const files = fc
    .tuple(fc.integer({ min: 1, max: 12 }), ...Object.values(SPELLINGS).map(columnOf))
    .map(([count, ...columns]) =>
      [
        ["id", ...Object.keys(SPELLINGS)],
        ...columns[0].slice(0, count).map((_, row) => [row, ...columns.map((column) => column[row])]),
      ]
        .map((row) => row.join("\t"))
        .join("\n"),
    );

  test.each(Object.keys(STYLES))(
    "after training on a file that is %s",
    async (style) => {
      const rows = Array.from({ length: 28 }, (_, row) => [
        ...STYLES[style]((row * 11) % 28),
        CODES[row % 7],
        row % 3 === 0,
        Math.sin(row),
      ]);
      const training = [[...Object.keys(SPELLINGS), "y"], ...rows].map((row) => row.join(";")).join("\n");
      const { model } = await trainOn(training, { ...LINE, features: Object.keys(SPELLINGS) });
      let answers = 0;
      const agree = async (text) => {
        const refusal = ({ message }) =>
          /model expects/.test(message) ? "refused" : Promise.reject(new Error(message));
        const inRuntime = await Promise.resolve()
          .then(() => predictRaw(model, text))
          .catch(refusal);
        const inTable = await predictFile(model, text, { headerRows: 1 }).then(
          ({ predictions }) => predictions,
          refusal,
        );
        expect(inTable).toEqual(inRuntime);
        if (inRuntime !== "refused") answers++;
      };
      await fc.assert(fc.asyncProperty(files, agree), {
        seed: 1,
        numRuns: Number(process.env.MODELPAD_FUZZ_RUNS ?? 60),
      });
      expect(answers).toBeGreaterThan(30);
    },
    600_000,
  );
});
