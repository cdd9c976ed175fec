import type { Value } from "../../../../runtime/column";
import { formatNumber } from "../../../format";

/** Rows with missing values are shared among branches, so a count need not be whole. */
export const formatRows = (rows: number) => rows.toLocaleString("en-US", { maximumFractionDigits: 1 });

export const formatPrediction = (prediction: Value, isClass: boolean) =>
  isClass ? String(prediction) : formatNumber(prediction as number);
