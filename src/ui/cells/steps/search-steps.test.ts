import { expect, test } from "vitest";
import { searchSteps } from "./search-steps";

test.each([
  ["VLOOKUP(", "join"],
  ["month", "datePart"],
  ["extract", "extract"],
  ["log", "log"],
  ["dedupe", "distinct"],
  ["remove duplicates", "distinct"],
  ["text to columns", "splitText"],
  ["trim", "tidy"],
  ["melt", "unpivot"],
  ["moving average", "rolling"],
  ["append", "union"],
  ["", undefined],
])("%s finds %s", (search, kind) => expect(searchSteps(search).best?.kind).toBe(kind));
