import { auto } from "./auto/auto";
import { withElimination } from "./classifiers/eliminate";
import { lda } from "./classifiers/lda";
import { logistic } from "./classifiers/logistic";
import { boosting } from "./ensembles/boosting";
import { forest } from "./ensembles/forest";
import { tree } from "./ensembles/tree";
import type { ModelKind } from "./kind";
import { lasso, linear, polynomial, ridge } from "./linear/kinds";
import { net } from "./net/net";
import { withTransform } from "./transform";
import { c45 } from "./trees/c45";
import { id3 } from "./trees/id3";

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
