import type { StepKind } from "../../steps/registry";
import { FormulaError, type SheetFunction } from "../term";
import { DATE_FUNCTIONS } from "./dates";
import { LOGIC } from "./logic";
import { NUMBER_FUNCTIONS } from "./numbers";
import { TEXT_FUNCTIONS } from "./text";

export const SHEET_FUNCTIONS = new Map<string, SheetFunction>(
  Object.entries({ ...LOGIC, ...NUMBER_FUNCTIONS, ...TEXT_FUNCTIONS, ...DATE_FUNCTIONS }),
);

/** Functions over ranges, whose work a step does. */
const BY_STEPS: [RegExp, StepKind, string][] = [
  [
    /^([vhx]?lookup|index|x?match)$/,
    "join",
    "A Join step brings in the columns of another table's matching row.",
  ],
  [
    /^(sum|count|average|min|max)ifs?$/,
    "groupColumn",
    "A Group summary step writes each group's sum, count or mean on its rows.",
  ],
  [/^rank(\.eq|\.avg)?$/, "sort", "A Sort step can add each row's rank."],
  [/^unique$/, "distinct", "A Distinct step removes duplicates."],
  [/^textsplit$/, "splitText", "A Split text step cuts text into columns."],
  [/^offset$/, "lag", "A Lag step takes a value from an earlier or later row."],
];

export function refuseRangeFunction(name: string): void {
  const [, step, advice] = BY_STEPS.find(([pattern]) => pattern.test(name)) ?? [];
  if (step) throw new FormulaError(`${name.toUpperCase()} is not needed here. ${advice}`, [], step);
}

export function takesCount({ takes }: SheetFunction, count: number): boolean {
  const names = takes.split(", ").filter(Boolean);
  const least = names.filter((name) => !/[[…]/.test(name)).length;
  return count >= least && (count <= names.length || takes.endsWith("…"));
}
