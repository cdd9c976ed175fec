import { lazy } from "react";

export const treeEditor = { Details: lazy(() => import("./TreeDetails")) };
