import { lazy } from "react";
import type { ModelEditor } from "../editors";

export const logisticEditor: ModelEditor = { Details: lazy(() => import("./LogisticDetails")) };
export const ldaEditor: ModelEditor = { Details: lazy(() => import("./LdaDetails")) };
