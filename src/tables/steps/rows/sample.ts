import { z } from "zod";
import { plural } from "../../../runtime/errors";
import { numbered } from "../row-order";
import { choiceField, defineStep, field } from "../step";

const expects = "Enter a whole number, 0 or more.";

export const sample = defineStep({
  schema: z
    .object({
      kind: z.literal("sample"),
      rows: field(z.int().min(0).default(100), {
        title: "Rows to keep",
        lead: "keep",
        expects,
        shownIf: ({ by }) => by === "rows",
      }),
      percent: field(z.number().min(0).max(100).default(10), {
        title: "Percent to keep",
        lead: "keep",
        expects: "Enter a number from 0 to 100.",
        shownIf: ({ by }) => by === "percent",
      }),
      by: choiceField({ rows: { label: "rows" }, percent: { label: "percent" } }, { title: "Unit" }),
      seed: field(z.int().min(0).default(1), { title: "Seed", lead: "at random, with seed", expects }),
    })
    .meta({ title: "Sample", description: "Keep random rows. The same seed gives the same rows." }),

  plan({ by, rows, percent, seed }, { input, columns, count }) {
    const total = count(`select count(*) from ${input}`);
    const size =
      by === "rows" ? rows : `(select round(count(*) * ${percent}::double / 100)::bigint from ${input})`;
    const { from, position } = numbered(input, columns);
    // Unlike random() and hash(), MD5 draws the same rows in every version of DuckDB.
    const drawn = `select ${position} from ${from} order by md5_number_lower('${seed}:' || ${position}) limit ${size}`;
    return {
      sql: `select * exclude (${position})\nfrom ${from}\nwhere ${position} in (${drawn})\norder by ${position}`,
      notes:
        by === "rows" && rows > total ? [`The table has only ${plural(total, "row")}, so all are kept.`] : [],
    };
  },
});
