import { InputError, plural, quotedList } from "../../runtime/errors";
import type { Task } from "../../runtime/format";
import type { ColumnFacts, LeftOut, ModelPlan } from "../types";
import { splitColumns, type Validation } from "../validation/schema";
import { MAX_CODED_LEVELS, MAX_LEVELS } from "./fit-encoding";
import { reasonToLeaveOut } from "./usable";

const MAX_CLASSES = 1000;

export interface ModelWish {
  target: string | string[];
  features?: string[];
  /** Columns to take as categories although they are not text. */
  categories?: string[];
  /** An autoencoder's targets are its numeric features. */
  task: Task | "auto" | "autoencoder";
  validation: Validation;
  keepConstants?: boolean;
  /** Columns with another use, such as weights. */
  reserved?: string[];
}

export const targetNames = ({ target, task }: Pick<ModelWish, "target" | "task">) =>
  task === "autoencoder" ? [] : [...new Set([target].flat())].filter(Boolean);

const otherColumns = ({ validation, reserved = [] }: ModelWish) => [...splitColumns(validation), ...reserved];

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
  const taken = [...targetNames(wish), ...otherColumns(wish)];
  const others = columns.filter(({ name }) => !taken.includes(name));
  if (wish.features) {
    const byName = new Map(others.map((column) => [column.name, column]));
    return { chosen: [...new Set(wish.features)].flatMap((name) => byName.get(name) ?? []), leftOut: [] };
  }
  const leftOut: LeftOut[] = [];
  const chosen = others.filter((column) => {
    if (wish.keepConstants && column.distinct === 1 && column.type !== "text") return true;
    const reason = wish.categories?.includes(column.name)
      ? undefined
      : reasonToLeaveOut(column, rowCount, others.length === 1);
    if (reason) leftOut.push({ name: column.name, reason });
    return !reason;
  });
  return { chosen, leftOut };
}

function encodedWidth(
  { distinct, missing }: ColumnFacts,
  isCategory: boolean,
  mostLevels = MAX_LEVELS,
): number {
  const flag = missing > 0 ? 1 : 0;
  return isCategory ? Math.min(mostLevels, distinct + flag) : 1 + flag;
}

export function taskFor(wish: Pick<ModelWish, "task">, targets: ColumnFacts[], rows: number): Task {
  if (wish.task === "autoencoder") return "regression";
  const twoClasses = targets.every(({ distinct }) => distinct === 2);
  const natural =
    targets.length === 1 ? naturalTask(targets[0], rows) : twoClasses ? "classification" : "regression";
  const task = wish.task === "auto" ? natural : wish.task;
  if (
    targets.length > 1 &&
    (task === "classification" ? !twoClasses : targets.some(({ type }) => type === "text"))
  ) {
    throw new InputError(
      "Several targets must all be numbers, or all have two classes. Train one model for each, or derive a yes/no column for each class.",
    );
  }
  const problem = targets.map((target) => targetProblem(target, task, rows)).find(Boolean);
  if (problem) throw new InputError(problem);
  return task;
}

export function planModel(wish: ModelWish, columns: ColumnFacts[], rowCount: number): ModelPlan {
  const names = new Set(columns.map(({ name }) => name));
  const absent = [...targetNames(wish), ...(wish.features ?? []), ...otherColumns(wish)].filter(
    (name) => !names.has(name),
  );
  if (absent.length > 0) {
    throw new InputError(
      `The table has no column ${quotedList(absent)}. Its columns are ${quotedList([...names], 8)}.`,
    );
  }
  if (rowCount === 0)
    throw new InputError("The table has no rows to learn from. Check the filters before it.");

  const { chosen, leftOut } = chooseFeatures(wish, columns, rowCount);
  const isCategory = ({ name, type }: ColumnFacts) =>
    type === "text" || Boolean(wish.categories?.includes(name));
  const targets =
    wish.task === "autoencoder"
      ? chosen.filter((column) => !isCategory(column))
      : targetNames(wish).map((name) => columns.find((column) => column.name === name)!);
  if (targets.length === 0)
    throw new InputError("An autoencoder rebuilds its numeric features, and there are none. Choose some.");
  const rows = rowCount - Math.max(...targets.map(({ missing }) => missing));
  const task = taskFor(wish, targets, rows);
  if (chosen.length === 0) {
    const why = leftOut.slice(0, 3).map(({ name, reason }) => ` "${name}" ${reason}.`);
    throw new InputError(`There is no column to predict from.${why.join("")} Choose at least one feature.`);
  }
  const total = (of: ColumnFacts[], count: (column: ColumnFacts) => number) =>
    of.reduce((sum, column) => sum + count(column), 0);
  return {
    task,
    targets: targets.map(({ name, type }) => ({ name, type })),
    features: chosen.map((column) => ({
      name: column.name,
      type: column.type,
      encoding: isCategory(column) ? "category" : "number",
      ...(column.distinct === 1 && { constant: true }),
    })),
    leftOut,
    rows,
    inputs: total(chosen, (column) => encodedWidth(column, isCategory(column))),
    outputs: total(targets, ({ distinct }) => (task === "classification" ? distinct : 1)),
    codes: {
      vocabularies: chosen.filter(isCategory).map((column) => encodedWidth(column, true, MAX_CODED_LEVELS)),
      codedWidth: total(chosen, (column) => (isCategory(column) ? 1 : encodedWidth(column, false))),
    },
  };
}
