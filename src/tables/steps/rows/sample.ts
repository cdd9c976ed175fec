import { z } from "zod";
import { plural } from "../../../runtime/errors";
import { choiceField, field } from "../fields";
import { numbered } from "../row-order";
import { defineStep } from "../step";

const expects = "Enter a whole number, 0 or more.";

export const sample = defineStep({
  schema: z
    .object({
      kind: z.literal("sample"),
      rows: field(z.int().min(0).default(100), {
        title: "Rows to keep",
        description: "How many rows to keep.",
        lead: "keep",
        expects,
        showIf: ({ by }) => by === "rows",
      }),
      percent: field(z.number().min(0).max(100).default(10), {
        title: "Percent to keep",
        description: "What percentage of the rows to keep.",
        lead: "keep",
        expects: "Enter a number from 0 to 100.",
        showIf: ({ by }) => by === "percent",
      }),
      by: choiceField(
        { rows: { label: "rows" }, percent: { label: "percent" } },
        { title: "Unit", description: "Whether the size of the sample is a number of rows or a percentage." },
      ),
      seed: field(z.int().min(0).default(1), {
        title: "Seed",
        description: "The same seed gives the same random draw.",
        lead: "at random, with seed",
        expects,
      }),
    })
    .meta({ title: "Sample", description: "Keep random rows. The same seed gives the same rows." }),
  keywords: "random shuffle",

  plan({ by, rows, percent, seed }, { input, columns, rowCount }) {
    const size =
      by === "rows" ? rows : `(select round(count(*) * ${percent}::double / 100)::bigint from ${input})`;
    const { from, position } = numbered(input, columns);
    // Unlike random() and hash(), MD5 draws the same rows in every version of DuckDB.
    const drawn = `select ${position} from ${from} order by md5_number_lower('${seed}:' || ${position}) limit ${size}`;
    return {
      sql: `select * exclude (${position})\nfrom ${from}\nwhere ${position} in (${drawn})\norder by ${position}`,
      notes:
        by === "rows" && rows > rowCount
          ? [`The table has only ${plural(rowCount, "row")}, so all are kept.`]
          : [],
    };
  },
});
