import { z } from "zod";
import { plainIdentifier } from "../../sql/quote";
import { uniqueName } from "../../sql/unique-name";
import { choiceField, columnField, field, listField, optionalChoiceField, yesNoField } from "../fields";
import { checkDistinct, findColumn } from "../find-column";
import { numbered } from "../row-order";
import { defineStep, unfinished } from "../step";

const RANKINGS = {
  none: { label: "no rank column" },
  shared: { label: "rank, ties shared: 1, 1, 3" },
  dense: { label: "rank, no gaps: 1, 1, 2" },
  row: { label: "rank, ties in order: 1, 2, 3" },
};

const key = z.object({
  column: columnField(),
  direction: choiceField(
    { asc: { label: "ascending" }, desc: { label: "descending" } },
    { title: "Direction" },
  ),
});

/** Orders text as a dictionary does. By their codes, "Z" comes before "a" and "É" after both. */
export const caselessSql = (text: string) => `lower(strip_accents(${text}))`;

export const sort = defineStep({
  schema: z
    .object({
      kind: z.literal("sort"),
      by: listField(key, {
        title: "By",
        description: "The columns to sort by. A later one decides among ties.",
        add: "Then by",
      }),
      ignoreCase: yesNoField({
        title: "Ignore case",
        description: "Sorts text without regard to capitals and accents. Otherwise Z comes before a.",
        showIf: ({ by }, columns) =>
          (by as z.output<typeof key>[]).some(({ column }) =>
            columns.some(({ name, type }) => name === column && type === "text"),
          ),
      }),
      rank: optionalChoiceField(RANKINGS, {
        title: "Rank",
        description: "Adds a column with each row's place in the order.",
        lead: "with",
      }),
      name: field(z.string().optional(), {
        title: "Rank column",
        description: "The name of the column that holds the rank.",
        lead: "as",
        placeholder: "rank",
        showIf: ({ rank = "none" }) => rank !== "none",
      }),
    })
    .meta({
      title: "Sort",
      description: "Order the rows, and rank them. Ties keep their order; missing values go last.",
    }),
  keywords: "order arrange rank",

  plan({ by, ignoreCase, rank = "none", name = "" }, { input, columns }) {
    const keys = by
      .filter(({ column }) => column)
      .map(({ column, direction }) => {
        const { name, type } = findColumn(columns, column);
        const value = plainIdentifier(name);
        return `${ignoreCase && type === "text" ? caselessSql(value) : value} ${direction}`;
      });
    if (keys.length === 0) return unfinished("Choose a column to sort by.");
    const order = `order by ${keys.join(", ")}`;
    if (rank === "none") return { sql: `select *\nfrom ${input}\n${order}, row_number() over ()` };

    const names = columns.map((column) => column.name);
    const rankName = name.trim() || uniqueName("rank", names);
    checkDistinct([...names, rankName]);
    const { from, position } = numbered(input, [...columns, { name: rankName, type: "integer" }]);
    const ranking = {
      shared: `rank() over (${order})`,
      dense: `dense_rank() over (${order})`,
      row: `row_number() over (${order}, ${position})`,
    }[rank];
    const result = plainIdentifier(rankName);
    return {
      sql: `select * exclude (${position}), ${ranking} as ${result}\nfrom ${from}\norder by ${result}, ${position}`,
    };
  },
});
