import { expect, test } from "vitest";
import { loadForecaster } from "../../runtime";
import { labelAt, timeOfLabel } from "../../runtime/forecast/labels";
import { range, runColumns } from "../testing/run-columns";

const run = (t, cell = {}) => runColumns({ t, y: range(t.length) }, { model: "naive", horizon: 2, ...cell });

test.each([
  ["yearly", ["2001-02", "2002-03"], ["2003-04", "2004-05"]],
  ["yearly", ["1997/98", "NA", "1998/99"], ["1999/00", "2000/01"]],
  ["yearly", ["2019-2020", "2020-2021"], ["2021-2022", "2022-2023"]],
  ["yearly", ["2009-10", "2010-11", "2011-21", "2012-13", "2013-14"], ["2014-15", "2015-16"]],
  ["yearly", ["FY22", "FY23"], ["FY24", "FY25"]],
  ["yearly", ["FY 2021/22", "FY 2022/23"], ["FY 2023/24", "FY 2024/25"]],
  ["monthly", ["2001-02", "2001-03"], ["2001-04-01", "2001-05-01"]],
  ["monthly", [2023.09, 2023.1, 2023.11], [2023.12, 2024.01]],
  ["monthly", ["Nov-21", "Dec-21", "Jan-22"], ["2022-02-01", "2022-03-01"]],
  ["monthly", ["2021 NOV", "2021 DEC"], ["2022-01-01", "2022-02-01"]],
  ["monthly", ["Okt 2021", "November 2021"], ["2021-12-01", "2022-01-01"]],
  ["quarterly", [20233, 20234, 20241], [20242, 20243]],
  ["quarterly", [2023.2, 2023.3, 2023.4], [2024.1, 2024.2]],
  ["quarterly", ["2Q23", "3Q23"], ["4Q23", "1Q24"]],
  ["quarterly", ["FY24 Q3", "FY24 Q4"], ["FY25 Q1", "FY25 Q2"]],
  ["every 6 months", ["2023 H1", "2023 H2"], ["2024 H1", "2024 H2"]],
  ["weekly", [202250, 202251, 202252], [202301, 202302]],
  ["weekly", [202051, 202052], [202053, 202101]],
  ["weekly", ["2022-51", "2022-52", "2023-01"], ["2023-02", "2023-03"]],
  ["weekly", ["KW 51/2022", "KW 52/2022"], ["KW 01/2023", "KW 02/2023"]],
  ["weekly", ["2020-W52", "2020-W53", "2021-W01"], ["2021-01-11", "2021-01-18"]],
  ["steps of 1", [2019, 2020, 2021], [2022, 2023]],
  ["steps of 0.5", [2019.5, 2020, 2020.5], [2021, 2021.5]],
])("%s labels %j go on, also from newer history", async (frequency, t, next) => {
  const { model, report } = await run(t);
  const timesAfter = (history) =>
    loadForecaster(JSON.stringify(model))
      .forecast({ history })
      .map(({ time }) => time);
  expect([report.frequency, report.series[0].history.filled, timesAfter([])]).toEqual([frequency, [], next]);
  expect(timesAfter([{ t: next[0], y: 9 }])[0]).toBe(next[1]);
});

test("the two parts of a week across the year's end are one week", async () => {
  const { model } = await run([202451, 202452, 202453, 202501, 202502], { repeats: "sum" });
  expect(model.series[0].values).toEqual([0, 1, 2 + 3, 4]);
});

test("weeks are numbered as ISO 8601 has them", () => {
  const mondays = { 202053: "2020-12-28", 202101: "2021-01-04", 202501: "2024-12-30", 202653: "2026-12-28" };
  for (const [week, monday] of Object.entries(mondays)) {
    expect(timeOfLabel("%Y%W", week)).toBe(Date.parse(monday));
    expect(labelAt("%Y%W", Date.parse(monday))).toBe(+week);
  }
});

test.each([
  [["Jan-21", "Jan-22", "Jan-23"], "day without its year"],
  [["2024-01-01", "soon"], '"soon", which is no time'],
  [["north", "south"], '"north", which is no time'],
])("%j is refused", (t, message) => expect(run(t)).rejects.toThrow(message));
