import { z } from "zod";
import type { ColumnInfo, ColumnType } from "../../../runtime/column";
import { InputError, plural } from "../../../runtime/errors";
import { plainIdentifier } from "../../sql/quote";
import { uniqueName } from "../../sql/unique-name";
import { choiceField, columnsField, optionalNumberField, textField } from "../fields";
import { findColumn, findColumnOf, NUMBERS } from "../find-column";
import { defineStep, ITSELF, type StepContext, unfinished } from "../step";
import { joinByPairs } from "./join-sql";
import { matchNotes } from "./matches";
import { METRICS, type Side } from "./metrics";
import { otherTable, tableField, tableInputs, withTableRenamed } from "./other-table";
import { countWithin, GO_AHEAD, goAheadField } from "./size";

/** Past these a search takes many seconds. Sets cost more, as their pairs are held in memory. */
const WARNING_COMPARISONS = { points: 100_000_000, sets: 20_000_000 };

const types = ({ metric }: { metric?: unknown }): readonly ColumnType[] | undefined =>
  metric === "jaccard" ? undefined : metric === "words" ? ["text"] : NUMBERS;

function checkPlaces({ table, columns }: Side, { count }: StepContext): void {
  if (columns.length !== 2)
    throw new InputError("A place on Earth takes two columns. Pick latitude, then longitude.");
  if (
    count(
      `select count(*) from ${table} where isfinite(${columns[0]}::double) and ${columns[0]} not between -90 and 90`,
    ) > 0
  ) {
    throw new InputError(
      `${columns[0]} goes beyond 90 degrees, so it is no latitude. Pick latitude first, then longitude.`,
    );
  }
}

export const similar = defineStep({
  schema: z
    .object({
      kind: z.literal("similar"),
      table: tableField("with", true),
      metric: choiceField(METRICS, {
        title: "Distance",
        description: "How the distance between two rows is measured.",
        lead: "by distance",
      }),
      within: optionalNumberField(z.number().min(0).max(1e300), {
        title: "Greatest distance",
        description: "The greatest distance at which rows still match.",
        lead: "at most",
        expects: "Enter a number, 0 or more.",
      }),
      columns: columnsField({
        title: "Columns here",
        description: "This table's columns to compare.",
        lead: "from",
        types,
        startsLine: true,
      }),
      others: columnsField({
        title: "Columns there",
        description: "The other table's columns, in the same order. If none, the same names.",
        input: "otherColumns",
        lead: "to its",
        placeholder: "same columns",
        types,
      }),
      distance: textField({
        title: "Distance column",
        description: "The name of a new column that holds the distance.",
        lead: "distance as",
        placeholder: "distance",
        startsLine: true,
      }),
      goAhead: goAheadField(),
    })
    .meta({
      title: "Similarity join",
      description: "Pair rows that are close, in two tables or one: L1, L2, Jaccard or haversine distance.",
    }),
  keywords: "fuzzy",

  plan(step, context) {
    const { input, columns, rowCount: rows, count, values } = context;
    const { metric, within, goAhead } = step;
    if (!step.table || step.columns.length === 0 || within === undefined) {
      const which = metric === "haversine" ? "latitude then longitude" : "the columns to compare";
      return unfinished(`Choose a table, ${which}, and the greatest distance.`);
    }
    const other = otherTable(step.table, context);
    const allowed = types(step);
    const side = (table: string, all: ColumnInfo[], names: string[]): Side => ({
      table,
      columns: names.map((name) =>
        plainIdentifier((allowed ? findColumnOf(all, name, allowed) : findColumn(all, name)).name),
      ),
    });
    const here = side(input, columns, step.columns);
    const there = side(other.ref, other.columns, step.others.length > 0 ? step.others : step.columns);
    const { candidates, cost, distance, grouped } = METRICS[metric].search(here, there, within);
    if (metric === "haversine") for (const each of [here, there]) checkPlaces(each, context);
    if (grouped && within >= 1)
      throw new InputError("Jaccard distance runs from 0 (alike) to 1 (nothing shared). Enter less than 1.");
    if (!grouped && here.columns.length !== there.columns.length) {
      throw new InputError(
        `${plural(here.columns.length, "column")} here cannot be compared with ${there.columns.length} there. Pick as many on each side.`,
      );
    }

    const advice = grouped ? "Compare columns whose values repeat less" : "Lower the greatest distance";
    const comparisons = goAhead ? 0 : count(cost);
    if (comparisons > WARNING_COMPARISONS[grouped ? "sets" : "points"]) {
      throw new InputError(
        `This step would make ${plural(comparisons, "comparison")}. ${advice}, or tick "${GO_AHEAD}".`,
      );
    }
    const isSelf = step.table === ITSELF;
    const symmetric = isSelf && here.columns.join() === there.columns.join();
    const scored =
      `select a.n as here, b.n as there, ${distance} as distance\n  from ${candidates}` +
      (isSelf ? `\n  where a.n ${symmetric ? "<" : "!="} b.n` : "") +
      (grouped ? "\n  group by a.n, b.n" : "");
    const pairs = `  select * from (${scored})\n  where distance <= ${within.toExponential()}`;
    const found = countWithin(`(${pairs})`, { goAhead, inputRows: rows + other.rowCount, advice }, context);

    const taken = [...columns, ...other.columns].map(({ name }) => name);
    const name = step.distance.trim() || uniqueName("distance", taken);
    const { sql, notes } = joinByPairs({ keep: "inner", pairs, distance: name }, other, context);
    if (symmetric) {
      const alone =
        rows - count(`select count(distinct n) from (select unnest([here, there]) as n from (${pairs}))`);
      return {
        sql,
        notes: [`Each pair is listed once. Close to no other: ${plural(alone, "row")}.`, ...notes],
      };
    }
    const [matched] = values(`select count(distinct here), count(distinct there) from (${pairs})`);
    const matches = {
      pairs: found,
      unmatchedHere: rows - Number(matched[0]),
      unmatchedThere: other.rowCount - Number(matched[1]),
    };
    return { sql, notes: [...matchNotes(matches, rows, other), ...notes] };
  },

  inputs: tableInputs,
  renamed: withTableRenamed,
});
