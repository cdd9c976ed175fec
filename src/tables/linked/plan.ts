import { InputError, plural, quotedList } from "../../runtime/errors";
import { withoutQuestion, type KeyedTable, type Linkage } from "../keys/key";
import { hasCalendar, ownTime } from "../keys/times";
import type { TableEngine } from "../types";
import { bestFeatures, historyFeatures, parentFeatures, type Feature } from "./features";
import { attributesOf, pathsFrom, type History, type Paths, type Visit } from "./paths";
import { featureQuery } from "./query";
import { surveyHistory, surveyParents } from "./survey";
import type { LinkedPlan, LinkedSettings } from "./types";
import { givenWindows, windowsFor } from "./windows";

function whatRowsSee({ root: { table }, histories }: Paths): string {
  const time = ownTime(table);
  if (time) return `Each row sees only what was known before its "${time.column}".`;
  if (table.time) return "Each row sees only what was known before the time that it takes from its parent.";
  return histories.some(({ timed }) => timed.length > 0)
    ? "Each row sees all the rows that it links to, up to the latest."
    : "Each row sees all the rows that it links to.";
}

function notesOnUnseen(linkage: Linkage, parents: Visit[], histories: History[]): string[] {
  const namesOf = (tables: KeyedTable[]) => quotedList([...new Set(tables.map(({ name }) => name))]);
  const late = parents
    .filter(({ table }) => table.time && attributesOf(linkage, table).length > 0)
    .map(({ table }) => table);
  const empty = histories.map(({ events }) => events.table);
  const notes = [];
  if (late.length > 0)
    notes.push(
      `No row is later than its row of ${namesOf(late)}, so those columns are left out. If they are known in time, add them with a join step.`,
    );
  if (empty.length > 0) {
    const inherit = empty.filter(({ time }) => time && "parents" in time);
    const advice =
      inherit.length > 0
        ? ` ${namesOf(inherit)} has its parent's time: if it has none, say so in the keys.`
        : "";
    notes.push(`No row sees any row of ${namesOf(empty)}: none is both linked to it and earlier.${advice}`);
  }
  return notes;
}

/** Chooses a table's features from the tables that link to it, and writes their query. */
export async function planLinked(
  engine: TableEngine,
  given: Linkage,
  table: KeyedTable,
  { without, limit, windows }: LinkedSettings,
): Promise<LinkedPlan> {
  const linkage = given.question?.table === table.name ? given : withoutQuestion(given);
  const paths = pathsFrom(linkage, table);
  if (paths.parents.length + paths.histories.length === 0)
    throw new InputError(`No foreign key links "${table.name}" to another table. Declare one in the keys.`);
  const calendar = hasCalendar(linkage);
  const parents = await surveyParents(engine, linkage, paths);
  const all: Feature[] = parentFeatures(parents.columns, calendar && table.time !== undefined);
  const unseen: History[] = [];
  const otherTasks = new Set<string>();
  for (const history of paths.histories) {
    const survey = await surveyHistory(engine, linkage, paths, history);
    const { name } = history.events.table;
    if (survey.split && name !== table.name) {
      otherTasks.add(
        `"${name}" is left out: its "${survey.split}" marks it as another task's examples, whose answers come after their time. If it holds events, drop that column.`,
      );
      continue;
    }
    if (survey.seen === 0) unseen.push(history);
    // If all of the table's rows have the same time, none can see an earlier one. Its own history would give only
    // columns of zeros, so it is skipped.
    if (survey.seen === 0 && history.events.table === table) continue;
    const chosen = windows ? givenWindows(windows, calendar) : windowsFor(survey.gap, survey.span, calendar);
    // A question's own earlier rows get no windows. Today can be a day out of step with the past dates, and a window
    // would then hold other rows today than it did in training.
    const hasWindows = history.timed.length > 0 && name !== linkage.question?.table;
    all.push(...historyFeatures(history, survey, hasWindows ? chosen : [], calendar));
  }
  const features = bestFeatures(
    all,
    limit,
    table.columns.map(({ name }) => name),
  );
  const notes = notesOnUnseen(
    linkage,
    parents.unseen,
    unseen.filter(({ events }) => events.table !== table),
  );
  notes.push(...otherTasks);
  if (paths.passedOver > 0)
    notes.push(`The ${plural(paths.passedOver, "farthest way")} to other rows were passed over.`);
  const timed = [...paths.histories.flatMap(({ timed }) => timed), ...paths.parents].filter(
    ({ table }) => table.time,
  );
  const warnings =
    table.time || timed.length === 0
      ? []
      : [
          `"${table.name}" has no time, so its features hold all of ${quotedList([...new Set(timed.map(({ table }) => table.name))])}, even rows from after its target was settled. Give it a time in the keys, or ask about the future with a Question cell.`,
        ];
  const lapsed = without.filter((name) => ![...all, ...features].some((feature) => feature.name === name));
  if (lapsed.length > 0)
    warnings.push(
      `No feature of "${table.name}" is called ${quotedList(lapsed)} any more, so what was unticked may be back under another name. Untick it again under Features.`,
    );
  return {
    lapsed,
    features: features.map(({ name, about, history, column }) => ({
      name,
      about,
      group: (history ?? column!.visit).label,
    })),
    possible: all.length,
    sees: whatRowsSee(paths),
    sql: featureQuery(
      linkage,
      paths,
      features.filter(({ name }) => !without.includes(name)),
    ),
    notes,
    warnings,
  };
}
