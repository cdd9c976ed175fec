import { expect, test } from "vitest";
import { activationCurve, XS } from "./activation-curve";

const curveOf = (formula) => activationCurve({ activation: "formula", formula });

test("the sigmoid is ½ at 0, with slope ¼", () => {
  const { values, slopes, ...rest } = activationCurve({ activation: "sigmoid" });
  expect([values[XS.indexOf(0)], slopes[XS.indexOf(0)]]).toEqual([0.5, 0.25]);
  expect(rest).toEqual({ low: 0, high: 1, warning: undefined });
});

test("formulas that would spoil training are pointed out", () => {
  expect(curveOf("log(x)").warning).toContain("at x = 0,");
  expect(curveOf("sign(x)").warning).toContain("cannot learn");
  expect(curveOf("exp(x)")).toMatchObject({ high: 8, warning: undefined });
});
