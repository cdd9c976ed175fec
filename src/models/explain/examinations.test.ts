import { expect, test } from "vitest";
import { Random } from "../../numeric/random";
import { columnAt, valueAt } from "../../runtime/column";
import { DAY } from "../../runtime/forecast/times";
import { columnsOfRows } from "../../notebook/row-table";
import { unwatched } from "../../nets/monitor";
import { fitModel } from "../fit";
import { planFit } from "../plan-fit";
import { fitRows } from "../testing/fit-rows";
import { mixedRows } from "../testing/tables";
import { examinations } from "./examinations";
import { factorsOf } from "./grids";

const { effectsOf, explainRow, lateImportance, worstGroups } = examinations;
const FIRST = { target: 0, label: 0 };
const rows = mixedRows(600);
const cell = { model: "linear", target: "amount", features: ["noise", "colour", "x"], importance: false };

function sampleOf(columns, { model, report }) {
  const scored = Int32Array.from(report.predictions.rows);
  const pick = ({ name }) =>
    columnAt(
      columns.find((column) => column.name === name),
      scored,
    );
  return { features: model.features.map(pick), targets: model.targets.map(pick) };
}

const allEffects = ({ model }, sample, output = FIRST) =>
  effectsOf(model, model.features.flatMap(factorsOf), output, sample?.features);
const slopeOf = ({ at, values }) => (values.at(-1) - values[0]) / (at.at(-1) - at[0]);

test("the report names the rows behind its dots", async () => {
  const { report } = await fitRows(rows, { ...cell, validation: { kind: "kfold", folds: 3 } });
  expect(report.predictions.rows.map((row) => rows[row].amount)).toEqual(report.scatter.actual);
  expect(report.predictions.byTarget[0]).toEqual(
    report.scatter.predicted.map((value) => expect.closeTo(value, 2)),
  );
});

test("effects are a linear model's slopes and steps, from the table or from the file alone", async () => {
  const fitted = await fitRows(rows, cell);
  const [noise, colour, x] = allEffects(fitted, sampleOf(columnsOfRows(rows), fitted));
  expect([slopeOf(noise), slopeOf(x)]).toEqual([expect.closeTo(0, -0.5), expect.closeTo(200, -0.5)]);
  expect([colour.shape, colour.at[0], colour.values[0] - colour.values[2]]).toEqual([
    "bars",
    "red",
    expect.closeTo(400, -1),
  ]);

  expect(allEffects(fitted).map(({ shape }) => shape)).toEqual(["unknown", "bars", "unknown"]);
  const reading = { columns: [{ name: "x", type: "number", min: -3, max: 3 }] };
  expect(slopeOf(allEffects({ model: { ...fitted.model, reading } })[2])).toBeCloseTo(slopeOf(x), 6);
});

test("a date's trend, hours and weekdays are told apart", async () => {
  const random = new Random(3);
  const times = new Float64Array(3000).map(() => Date.UTC(2024, 0, 1) + (random.below(200 * 24) * DAY) / 24);
  const sales = times.map((time) => {
    const date = new Date(time);
    return (
      (time - times[0]) / DAY + (date.getUTCHours() === 17 ? 300 : 0) + (date.getUTCDay() === 0 ? 100 : 0)
    );
  });
  const columns = [
    { name: "when", type: "timestamp", values: times },
    { name: "sales", type: "number", values: sales },
  ];
  const facts = columns.map(({ name, type, values }) => ({
    name,
    type,
    missing: 0,
    distinct: 2000,
    min: Math.min(...values),
    max: Math.max(...values),
  }));
  const job = {
    model: "linear",
    target: "sales",
    task: "auto",
    params: {},
    seed: 1,
    validation: { kind: "none" },
  };
  const read = async (name) => structuredClone(columns.find((column) => column.name === name));
  const fitted = await fitModel({ ...job, plan: planFit(job, facts, 3000) }, { read, monitor: unwatched });

  const [trend, hour, weekday] = allEffects(fitted, sampleOf(columns, fitted));
  // Each row is moved by whole weeks, which evens out over the rows.
  for (const [at, value] of trend.values.entries())
    expect(
      Math.abs(
        value - trend.values[0] - (Date.parse(`${trend.at[at]}Z`) - Date.parse(`${trend.at[0]}Z`)) / DAY,
      ),
    ).toBeLessThan(1);
  const reading = { columns: facts.slice(0, 1) };
  const [fromFile] = allEffects({ model: { ...fitted.model, reading } });
  expect(fromFile.average / trend.average).toBeCloseTo(1, 0);
  expect(hour.values[17] - hour.values[16]).toBeCloseTo(300, 0);
  expect([weekday.at[6], weekday.values[6] - weekday.values[5]]).toEqual(["Sunday", expect.closeTo(101, 0)]);
});

test.each(["words", "wordCounts"])("finds the words that matter, read as %s", async (encoding) => {
  const random = new Random(4);
  const filler = () => ["we", "may", "see", "them", "there", "soon"][random.below(6)];
  const texts = Array.from({ length: 200 }, (_, row) => ({
    text: `${filler()} ${filler()} ${row % 2 ? "prize" : "lunch"} ${filler()}`,
    kind: row % 2 ? "spam" : "ham",
  }));
  const fitted = await fitRows(texts, {
    model: "logistic",
    target: "kind",
    encodings: { text: encoding },
    params: { penalty: 1 },
  });
  const [[ham], [spam]] = [0, 1].map((label) => allEffects(fitted, undefined, { target: 0, label }));
  expect([spam.at[0], spam.at.at(-1), ham.at[0]]).toEqual(
    ["prize", "lunch", "lunch"].map((word) => expect.stringContaining(word)),
  );
  if (encoding === "words")
    expect(explainRow(fitted.model, { text: "see lunch" }, 0).contributions[0].fact).toMatch(
      /^text has “lunch”/,
    );
});

test("importance that the fit left out is worked out later, with the same meaning", async () => {
  const fitted = await fitRows(rows, { ...cell, importance: true });
  const late = await lateImportance(fitted.model, sampleOf(columnsOfRows(rows), fitted));
  expect(late.map(({ feature, importance }) => [feature, importance])).toEqual(
    fitted.report.importance.map(({ feature, importance }) => [feature, expect.closeTo(importance, 0.5)]),
  );
});

test("names the group with large errors, and none where the errors are alike", async () => {
  async function groupsFor(table) {
    const fitted = await fitRows(table, { ...cell, validation: { kind: "kfold", folds: 3 } });
    const sample = sampleOf(columnsOfRows(table), fitted);
    return { sample, ...worstGroups(fitted.model, sample, 0, fitted.report.predictions.byTarget[0]) };
  }
  expect((await groupsFor(rows)).groups).toEqual([]);
  const noisy = rows.map((row, at) => ({
    ...row,
    amount: row.amount + (row.colour === "blue") * (at % 2 ? 50 : -50),
  }));
  const { groups, sample } = await groupsFor(noisy);
  expect(groups).toMatchObject([{ column: "colour", values: ["blue"], error: expect.closeTo(50, -1) }]);
  expect(new Set(groups[0].rows.map((row) => valueAt(sample.features[1], row)))).toEqual(new Set(["blue"]));
});
