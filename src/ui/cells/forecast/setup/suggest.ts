import { isMoment } from "../../../../runtime/reading/format";
import type { ColumnInfo } from "../../../../runtime/column";

export const TIME_NAME =
  /^(t|ds|fy|step|((fiscal|iso|year|calendar)[-_ ]?)?(time|date|period|year|quarter|month|week|day|hour))$|(^|[_ ])(date|timestamp)$/i;

export const isNumeric = ({ type }: ColumnInfo) => type === "number" || type === "integer";

export const mayBeSeries = (columns: ColumnInfo[]) =>
  columns.some(({ name, type }) => isMoment(type) || TIME_NAME.test(name));
