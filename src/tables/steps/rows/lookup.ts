import { z } from "zod";
import { quotedList } from "../../../runtime/errors";
import { plainIdentifier } from "../../sql/quote";
import { columnField, textField } from "../fields";
import { findColumn } from "../find-column";
import { numbered } from "../row-order";
import { defineStep, unfinished } from "../step";
import { LIST_HELP, listedValues, valueSql } from "../typed-values";

export const lookup = defineStep({
  schema: z
    .object({
      kind: z.literal("lookup"),
      column: columnField("Key column", { lead: "rows whose" }).describe(
        "The column in which to look for the keys.",
      ),
      keys: textField({ title: "Keys", description: LIST_HELP, lead: "is", placeholder: "key, key, …" }),
    })
    .meta({ title: "Look up keys", description: "Select rows by key, in the order you list the keys." }),
  keywords: "loc",

  plan(step, { input, columns, values }) {
    const keys = [...new Set(listedValues(step.keys))];
    if (!step.column || keys.length === 0) return unfinished("Choose the key column and type some keys.");
    const column = findColumn(columns, step.column);
    const list = keys.map((key, at) => `(${at}, ${valueSql(key, column)})`).join(", ");
    const wanted = `(values ${list}) b(turn, wanted)`;
    const matching = `a.${plainIdentifier(column.name)} = b.wanted`;
    const absent = values(`select b.turn from ${wanted} anti join ${input} a on ${matching} order by 1`);
    const { from, position } = numbered(input, columns);
    return {
      sql: `select a.* exclude (${position})\nfrom ${from} a\njoin ${wanted} on ${matching}\norder by b.turn, a.${position}`,
      notes: absent.length > 0 ? [`Not found: ${quotedList(absent.map(([at]) => keys[Number(at)]))}.`] : [],
    };
  },
});
