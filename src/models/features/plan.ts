import { sum } from "../../numeric/summary";
import { mostLevels } from "../../runtime/encodings/category";
import type { Needs } from "../../runtime/encodings/kind";
import { InputError, plural, quotedList } from "../../runtime/errors";
import type { Task } from "../../runtime/format";
import type { ColumnFacts, LeftOut, ModelPlan } from "../types";
import { splitColumns, timeColumn, type Validation } from "../validation/schema";
import { tiesAmong } from "../verdict/tie-columns";
import { encodingFor, isAskedFor, planFeature, plannedWidth, type EncodingSpec } from "./choose-encoding";
import { isFreeText, reasonToLeaveOut, textBecauseOf } from "./usable";

const MAX_CLASSES = 1000;

export interface ModelSpec extends EncodingSpec {
  target: string | string[];
  features?: string[];
  /** An autoencoder's targets are its numeric features. */
  task: Task | "auto" | "autoencoder";
  validation: Validation;
  needs?: Needs;
  keepConstants?: boolean;
  /** Columns with another use, such as weights. */
  reserved?: string[];
}

export const targetNames = ({ target, task }: Pick<ModelSpec, "target" | "task">) =>
  task === "autoencoder" ? [] : [...new Set([target].flat())].filter(Boolean);

const otherColumns = ({ validation, reserved = [] }: ModelSpec) => [...splitColumns(validation), ...reserved];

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
  return (
    named ??
    possible.findLast((column) => !reasonToLeaveOut(column, rowCount) && !isFreeText(column, rowCount)) ??
    possible.at(-1)
  )?.name;
}

function chooseFeatures(spec: ModelSpec, columns: ColumnFacts[], rowCount: number) {
  const taken = [...targetNames(spec), ...otherColumns(spec)];
  const others = columns.filter(({ name }) => !taken.includes(name));
  if (spec.features) {
    const byName = new Map(others.map((column) => [column.name, column]));
    return { chosen: [...new Set(spec.features)].flatMap((name) => byName.get(name) ?? []), leftOut: [] };
  }
  const leftOut: LeftOut[] = [];
  const chosen = others.filter((column) => {
    if (spec.keepConstants && column.distinct === 1 && column.type !== "text") return true;
    if (isAskedFor(spec, column.name)) return true;
    const readsNoText = spec.needs?.plain || spec.task === "autoencoder";
    const reason =
      readsNoText && isFreeText(column, rowCount)
        ? "is free text"
        : reasonToLeaveOut(column, rowCount, others.length === 1);
    if (reason) leftOut.push({ name: column.name, reason });
    return !reason;
  });
  return { chosen, leftOut };
}

function notesOn(spec: ModelSpec, chosen: ColumnFacts[]): string[] {
  return chosen.flatMap(({ name, notNumber }) =>
    notNumber === undefined || isAskedFor(spec, name)
      ? []
      : `"${name}" ${textBecauseOf(notNumber)}, so it is read as categories. To use the amounts, replace such values in a step.`,
  );
}

export function taskFor(spec: Pick<ModelSpec, "task">, targets: ColumnFacts[], rows: number): Task {
  if (spec.task === "autoencoder") return "regression";
  const twoClasses = targets.every(({ distinct }) => distinct === 2);
  const natural =
    targets.length === 1 ? naturalTask(targets[0], rows) : twoClasses ? "classification" : "regression";
  const task = spec.task === "auto" ? natural : spec.task;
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

export function planModel(spec: ModelSpec, columns: ColumnFacts[], rowCount: number): ModelPlan {
  const names = new Set(columns.map(({ name }) => name));
  const time = timeColumn(spec.validation) ?? [];
  const absent = [...targetNames(spec), ...(spec.features ?? []), ...otherColumns(spec)]
    .concat(time)
    .filter((name) => !names.has(name));
  if (absent.length > 0) {
    throw new InputError(
      `The table has no column ${quotedList(absent)}. Its columns are ${quotedList([...names], 8)}.`,
    );
  }
  if (rowCount === 0)
    throw new InputError("The table has no rows to learn from. Check the filters before it.");

  const { chosen, leftOut } = chooseFeatures(spec, columns, rowCount);
  const features = chosen.map((column) => planFeature(spec, column, rowCount));
  const targets =
    spec.task === "autoencoder"
      ? chosen.filter(
          ({ type }, at) => type !== "text" && !["category", "targetMean"].includes(features[at].encoding),
        )
      : targetNames(spec).map((name) => columns.find((column) => column.name === name)!);
  if (targets.length === 0)
    throw new InputError("An autoencoder rebuilds its numeric features, and there are none. Choose some.");
  const rows = rowCount - Math.max(...targets.map(({ missing }) => missing));
  const task = taskFor(spec, targets, rows);
  if (chosen.length === 0) {
    const why = leftOut.slice(0, 3).map(({ name, reason }) => ` "${name}" ${reason}.`);
    throw new InputError(`There is no column to predict from.${why.join("")} Choose at least one feature.`);
  }
  const outputs = sum(targets.map(({ distinct }) => (task === "classification" ? distinct : 1)));
  const size = {
    rows,
    outcomes: task === "classification" && outputs === 2 * targets.length ? targets.length : outputs,
  };
  const widthFor = (needs: Needs) =>
    sum(chosen.map((column, at) => plannedWidth(features[at], column, needs, size)));
  const needs = spec.needs ?? { inputs: "scaled" };
  const embedding = { ...needs, embeds: true };
  const notes = notesOn(spec, chosen);
  const ties = tiesAmong(
    columns.filter((column) => !targets.includes(column)),
    rowCount,
  );
  return {
    task,
    targets: targets.map(({ name, type }) => ({ name, type })),
    features,
    leftOut,
    ...(notes.length > 0 && { notes }),
    ...(ties && { ties }),
    ...(spec.validation.kind === "none" && { unvalidated: true }),
    rows,
    inputs: widthFor({ ...needs, embeds: false }),
    outputs,
    codes: {
      vocabularies: chosen
        .filter((_, at) => encodingFor(features[at], embedding) === "category")
        .map(({ distinct, missing }) => Math.min(mostLevels(embedding), distinct + Math.sign(missing))),
      codedWidth: widthFor(embedding),
    },
  };
}
