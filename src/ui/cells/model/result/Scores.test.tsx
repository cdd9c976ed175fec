import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { fitRows } from "../../../../models/testing/fit-rows";
import { mixedRows } from "../../../../models/testing/tables";
import { Scores } from "./Scores";

test("scores are green only under a useful verdict, which a stored report may lack", async () => {
  const { report } = await fitRows(mixedRows(), { model: "linear", target: "amount" });
  const { verdict, scoreIntervals, beatsBaseline, ...stored } = report;
  const colours = (shown) =>
    Array.from(
      renderToStaticMarkup(<Scores report={shown} />).matchAll(/data-beats="(\w+)"/g),
      ([, is]) => is,
    );
  expect(colours(report)).toEqual(["true", "true", "true"]);
  expect(colours({ ...report, beatsBaseline: ["mae"] })).toEqual(["false", "false", "true"]);
  expect(colours({ ...report, verdict: { kind: "suspect", text: "" } })).toEqual(["false", "false", "false"]);
  expect(colours(stored)).toEqual(["false", "false", "false"]);
});
