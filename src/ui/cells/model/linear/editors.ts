import { lazy } from "react";

const editor = { Details: lazy(() => import("./RegressionDetails")) };

export const regressionEditors = { linear: editor, polynomial: editor, ridge: editor, lasso: editor };
