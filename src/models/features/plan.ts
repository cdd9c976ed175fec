import { InputError, plural, quotedList } from "../../runtime/errors";
import type { Task } from "../../runtime/format";
import type { ColumnFacts, LeftOut, ModelPlan } from "../types";
import type { Validation } from "../validation/schema";
import { MAX_LEVELS } from "./fit-encoding";
import { reasonToLeaveOut } from "./usable";

const MAX_CLASSES = 1000;

export interface ModelWish {
  target: string;
  features?: string[];
  task: Task | "auto";
  validation: Validation;
}

function naturalTask({ type, distinct }: ColumnFacts, rows: number): Task {
  if (type === "text" || type === "boolean" || distinct === 2) return "classification";
  return type === "integer" && distinct <= 12 && rows >= 5 * distinct ? "classification" : "regression";
}

function targetProblem({ name, type, distinct }: ColumnFacts, task: Task, rows: number): string | undefined {
  if (distinct === 0) return `The target "${name}" has no values. Choose another column, or check the table.`;
  if (distinct === 1) {
    return `The target "${name}" has only one value, so there is nothing to learn. Choose another column, or check the filters before it.`;
  }
  if (type === "date" || type === "timestamp") {
    return `The target "${name}" holds dates. Derive a number from it, such as days since the start, and predict that.`;
  }
  if (task === "regression") {
    return type === "text"
      ? `The target "${name}" is text, so it needs classification, not regression.`
      : undefined;
  }
  if (distinct > MAX_CLASSES || (distinct > 20 && distinct > rows / 2)) {
    return `The target "${name}" has ${plural(distinct, "different value")} in ${plural(rows, "row")}, too many to learn as classes. Choose another column, or group its values first.`;
  }
  return undefined;
}

const TARGET_NAME = /^(target|label|class|y|outcome|output|result|response|species|survived|price)$/i;

/** The column that a newcomer most likely wants to predict: one named like a target, else the last that can be. */
export function suggestTarget(columns: ColumnFacts[], rowCount: number): string | undefined {
  const possible = columns.filter((column) => {
    const rows = rowCount - column.missing;
    return !targetProblem(column, naturalTask(column, rows), rows);
  });
  const named = possible.findLast(({ name }) => TARGET_NAME.test(name));
  return (named ?? possible.findLast((column) => !reasonToLeaveOut(column, rowCount)) ?? possible.at(-1))
    ?.name;
}

function chooseFeatures(wish: ModelWish, columns: ColumnFacts[], rowCount: number) {
  const splitColumn = wish.validation.kind === "column" ? wish.validation.column : undefined;
  const others = columns.filter(({ name }) => name !== wish.target && name !== splitColumn);
  if (wish.features) {
    const byName = new Map(others.map((column) => [column.name, column]));
    return { chosen: [...new Set(wish.features)].flatMap((name) => byName.get(name) ?? []), leftOut: [] };
  }
  const leftOut: LeftOut[] = [];
  const chosen = others.filter((column) => {
    const reason = reasonToLeaveOut(column, rowCount, others.length === 1);
    if (reason) leftOut.push({ name: column.name, reason });
    return !reason;
  });
  return { chosen, leftOut };
}

function encodedWidth({ type, distinct, missing }: ColumnFacts): number {
  const flag = missing > 0 ? 1 : 0;
  return type === "text" ? Math.min(MAX_LEVELS, distinct + flag) : 1 + flag;
}

export function planModel(wish: ModelWish, columns: ColumnFacts[], rowCount: number): ModelPlan {
  const names = new Set(columns.map(({ name }) => name));
  const splitColumn = wish.validation.kind === "column" ? [wish.validation.column] : [];
  const absent = [wish.target, ...(wish.features ?? []), ...splitColumn].filter((name) => !names.has(name));
  if (absent.length > 0) {
    throw new InputError(
      `The table has no column ${quotedList(absent)}. Its columns are ${quotedList([...names], 8)}.`,
    );
  }
  if (rowCount === 0)
    throw new InputError("The table has no rows to learn from. Check the filters before it.");

  const target = columns.find(({ name }) => name === wish.target)!;
  const rows = rowCount - target.missing;
  const task = wish.task === "auto" ? naturalTask(target, rows) : wish.task;
  const problem = targetProblem(target, task, rows);
  if (problem) throw new InputError(problem);

  const { chosen, leftOut } = chooseFeatures(wish, columns, rowCount);
  if (chosen.length === 0) {
    const why = leftOut.slice(0, 3).map(({ name, reason }) => ` "${name}" ${reason}.`);
    throw new InputError(`There is no column to predict from.${why.join("")} Choose at least one feature.`);
  }
  return {
    task,
    targets: [{ name: target.name, type: target.type }],
    features: chosen.map(({ name, type }) => ({
      name,
      type,
      encoding: type === "text" ? "category" : "number",
    })),
    leftOut,
    rows,
    inputs: chosen.reduce((sum, column) => sum + encodedWidth(column), 0),
    outputs: task === "classification" ? target.distinct : 1,
  };
}
