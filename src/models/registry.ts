import type { Task } from "../runtime/format";
import { auto } from "./auto/auto";
import { lda } from "./classifiers/lda";
import { logistic } from "./classifiers/logistic";
import { withElimination } from "./elimination/with-elimination";
import { boosting } from "./ensembles/boosting";
import { forest } from "./ensembles/forest";
import { tree } from "./ensembles/tree";
import type { ModelKind } from "./kind";
import { lasso, linear, polynomial, ridge } from "./linear/kinds";
import { net } from "./net/net";
import { withTransform } from "./transform";
import { c45 } from "./trees/c45";
import { id3 } from "./trees/id3";
import type { Report } from "./types";

export const modelKinds = {
  net: withTransform(net),
  auto,
  linear,
  polynomial,
  ridge,
  lasso,
  logistic: withElimination(logistic, "aic"),
  lda: withElimination(lda),
  tree: withElimination(withTransform(tree)),
  id3: withElimination(id3),
  c45: withElimination(c45),
  forest: withElimination(withTransform(forest)),
  boosting: withElimination(withTransform(boosting)),
};

export type ModelName = keyof typeof modelKinds;

export const kindOfModel = (name: string) => modelKinds[name as ModelName] as unknown as ModelKind;

type PartOf<Name extends ModelName> = Omit<
  Awaited<ReturnType<(typeof modelKinds)[Name]["fit"]>>["report"],
  keyof Report
>;

/** The report of a kind of model: the fields that all share, and its family's. Of several kinds, it is a union. */
export type ReportOf<Name extends ModelName> = {
  [Each in Name]: Report & PartOf<Each> & { model: Each };
}[Name];

/** The report of any kind of model that has the fields of `Part`. */
export type ReportWith<Part> = ReportOf<
  { [Name in ModelName]: keyof Part extends keyof PartOf<Name> ? Name : never }[ModelName]
>;

export const isReportOf = <Name extends ModelName>(report: Report, name: Name): report is ReportOf<Name> =>
  report.model === name;

/** The kinds that can do a task. A blend would repeat the others, so it is left out. The net is slowest to start, so it is last. */
export const modelsFor = (task: Task) =>
  (Object.keys(modelKinds) as ModelName[])
    .filter((name) => {
      const { only = task, blends } = kindOfModel(name);
      return !blends && only === task;
    })
    .sort((a, b) => Number(a === "net") - Number(b === "net"));
