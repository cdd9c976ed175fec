import { expect, test } from "vitest";
import { readSeries } from "./read";

async function timesOf(labels) {
  const columns = {
    t: { name: "t", type: "text", levels: labels, codes: Int32Array.from(labels.keys()) },
    y: { name: "y", type: "number", values: Float64Array.from(labels.keys()) },
  };
  const job = { table: "data", time: "t", value: "y", regressors: [] };
  const { all, type } = await readSeries(job, async (_, name) => columns[name]);
  return [type, all[0].times];
}

test("fiscal years count as their first year", async () => {
  expect(await timesOf(["2001-02", "2002-03"])).toEqual(["integer", [2001, 2002]]);
  expect(await timesOf(["2011/12", "NA", "2012/13"])).toEqual(["integer", [2011, 2012]]);
});

test("months that pass a fiscal year's label stay months", async () => {
  expect(await timesOf(["2001-02", "2001-03"])).toEqual(["date", [Date.UTC(2001, 1), Date.UTC(2001, 2)]]);
});
