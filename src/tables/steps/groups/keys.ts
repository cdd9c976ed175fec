import type { ColumnInfo } from "../../../runtime/column";
import { type Result, resultName, sqlName } from "../columns/result";
import { DATE_PARTS, orderSql } from "../dates/parts";
import { optionalChoiceField, yesNoField } from "../fields";
import { checkComparable, checkFit, MOMENTS } from "../find-column";

export const datesField = () =>
  optionalChoiceField(
    { exact: { label: "exact value" }, ...DATE_PARTS },
    {
      title: "Group dates by",
      description: "Gathers the dates among the keys into periods, or by one of their parts.",
      lead: "dates by",
      showIf: ({ by }, columns) =>
        columns.some(({ name, type }) => MOMENTS.includes(type) && (by as string[]).includes(name)),
    },
  );

/** `list` is the field that names the keys. It is offered only where the first two are of one type. */
export const unorderedField = (list: string) =>
  yesNoField({
    title: "First two in either order",
    description: "Takes the first two columns as an unordered pair, so that A, B is the same as B, A.",
    showIf(step, columns) {
      const [a, b] = (step[list] as string[]).map((key) => columns.find(({ name }) => name === key)?.type);
      return step.unordered === true || (a !== undefined && a === b);
    },
  });

interface KeyOptions {
  dates?: keyof typeof DATE_PARTS | "exact";
  unordered?: boolean;
}

/** What rows are grouped by. Of an unordered pair, the lesser value comes first, and a missing one last. */
export function groupKeys(
  chosen: ColumnInfo[],
  columns: ColumnInfo[],
  { dates, unordered }: KeyOptions,
): (Result & { order: string })[] {
  const keys = chosen.map((column) => {
    if (!dates || dates === "exact" || !MOMENTS.includes(column.type))
      return { name: column.name, sql: sqlName(column), order: sqlName(column) };
    const part = DATE_PARTS[dates];
    checkFit(part, column);
    const name = resultName("", `${column.name}_${part.suffix}`, columns);
    return { name, sql: part.sql(sqlName(column)), order: orderSql(part, sqlName({ name })) };
  });
  if (!unordered || keys.length < 2) return keys;
  checkComparable(chosen[0], chosen[1]);
  const [a, b] = keys.map(({ sql }) => sql);
  const inOrder = `${a} <= ${b} or ${b} is null`;
  keys[0].sql = `case when ${inOrder} then ${a} else ${b} end`;
  keys[1].sql = `case when ${inOrder} then ${b} else ${a} end`;
  return keys;
}

export const selectedKey = (key: Result) =>
  key.sql === sqlName(key) ? key.sql : `${key.sql} as ${sqlName(key)}`;
