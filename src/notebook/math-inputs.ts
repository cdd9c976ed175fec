import { scanNames, type Mention } from "../math/syntax/mentions";
import { MAX_VALUES, type InputTable, type MathJob } from "../math/types";
import { textColumn, type Column } from "../runtime/column";
import { plural, quotedList } from "../runtime/errors";
import type { TableEngine, TableInfo } from "../tables/types";
import type { RunContext } from "./cells/kind";
import { nameKey, sameName } from "./names";

const MAX_EXACT_ROWS = 250_000;

async function readTable(
  tables: TableEngine,
  table: TableInfo,
  uses: Mention[],
  exact: boolean,
): Promise<InputTable> {
  const { name, rowCount } = table;
  const wantsAll = uses.some(({ columns }) => columns.length === 0);
  const asked = uses.flatMap(({ columns }) => columns);
  const wanted = table.columns.filter(
    (column) => wantsAll || asked.some((one) => sameName(one, column.name)),
  );
  const input = { name, columnNames: table.columns.map((column) => column.name), columns: [] as Column[] };
  if (rowCount * wanted.length > MAX_VALUES) {
    const size = `${plural(rowCount, "row")} × ${plural(wanted.length, "column")}`;
    return {
      ...input,
      refusal: `${size} of "${name}" are over the limit of ${plural(MAX_VALUES, "value")}. Take fewer.`,
    };
  }
  for (const column of wanted) {
    // As text, decimals and long integers keep the digits that a double would round.
    if (exact && rowCount <= MAX_EXACT_ROWS && (column.type === "number" || column.type === "integer")) {
      const rows = await tables.rows(name, 0, rowCount, [column.name]);
      if (rows.some(([value]) => typeof value === "string")) {
        input.columns.push(
          textColumn(
            column.name,
            rows.map(([value]) => (value === null ? null : String(value))),
          ),
        );
        continue;
      }
    }
    input.columns.push(await tables.column(name, column.name));
  }
  return input;
}

/** Fetches what the lines name of other cells. A name that finds nothing is left for its line to report. */
export async function mathInputs(source: string, context: RunContext): Promise<MathJob["inputs"]> {
  const uses = new Map<string, Mention[]>();
  for (const mention of scanNames(source).mentions) {
    const key = nameKey(mention.cell.text) + (mention.part === undefined ? "" : `.${mention.part}`);
    uses.set(key, [...(uses.get(key) ?? []), mention]);
  }
  const inputs: MathJob["inputs"] = new Map();
  for (const [key, mentions] of uses) {
    const { cell, part } = mentions[0];
    const output = context.output(cell.text);
    if (!output) continue;
    const value = part === undefined ? undefined : output.values?.get(part);
    const offered = [...(output.table ? [output.table] : []), ...(output.parts ?? [])];
    const table = offered.find(({ name }) => sameName(name, key));
    if (value) inputs.set(key, value);
    else if (table)
      inputs.set(key, {
        kind: "table",
        ...(await readTable(context.tables, table, mentions, /\b(big|fraction)\s*\(/.test(source))),
      });
    else {
      const others = offered.length > 0 ? ` There is ${quotedList(offered.map(({ name }) => name))}.` : "";
      inputs.set(key, {
        kind: "missing",
        reason: `"${cell.text}" has no ${part ? `"${part}"` : "table"}.${others}`,
      });
    }
  }
  return inputs;
}
