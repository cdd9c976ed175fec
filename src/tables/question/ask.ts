import type { ColumnType } from "../../runtime/column";
import { InputError, plural, quotedList } from "../../runtime/errors";
import { declareTimes } from "../keys/check-times";
import { sameTable, withoutQuestion, type KeyedTable, type Link, type Linkage } from "../keys/key";
import { numbersOf, typeIn } from "../keys/queries";
import { isCalendar, LAST_YEAR, ownTime, tableIn, TimedTables } from "../keys/times";
import { literal, plainIdentifier, plainTableRef } from "../sql/quote";
import { uniqueName } from "../sql/unique-name";
import type { TableEngine, TableInfo } from "../types";
import { splitOf, Timeline } from "./dates";
import type { Question, QuestionDates, QuestionResult } from "./schema";

const USUAL_DATES = { least: 5, most: 40 };
const USUAL_ROWS = 200_000;
const MAX_ROWS = 20_000_000;
const DATE_AS_NUMBER = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])$/;

function checkColumns(events: TableInfo, { for: owner, time, measure, value }: Question) {
  const lost = [owner, time, measure === "sum" ? value : undefined].find(
    (name) => name && !typeIn(events, name),
  );
  if (lost) throw new InputError(`"${events.name}" has no column "${lost}". Choose another.`);
  if (measure === "sum" && !["integer", "number", "boolean"].includes(typeIn(events, value!)!))
    throw new InputError(
      `"${value}" does not hold numbers, so it cannot be added up. Choose another column.`,
    );
}

/** The events among the tables that they link to, with their time. */
async function linkageWith(
  engine: TableEngine,
  given: Linkage | undefined,
  events: TableInfo,
  time?: string,
) {
  const { tables = [], links = [] } = given ? withoutQuestion(given) : {};
  const isAmong = tables.some(({ name }) => sameTable(name, events.name));
  if (given && !isAmong)
    throw new InputError(`"${events.name}" is not among the tables of the keys. Tick it there.`);
  const linkage = { tables: isAmong ? tables : [{ ...events, primaryKey: [] }], links };
  if (!time) return linkage;
  // Tables that have no time keep none, and those that take a parent's may now take the new one.
  const declared = tables.flatMap((table) =>
    table.time && !ownTime(table) ? [] : [[table.name, ownTime(table)?.column ?? ""]],
  );
  const { notes, ...timed } = await declareTimes(engine, linkage, {
    ...Object.fromEntries(declared),
    [events.name]: time,
  });
  return timed;
}

/** The type of the column that a table's time comes from. */
function timeTypeOf(linkage: Linkage, table: KeyedTable): ColumnType {
  const time = table.time!;
  if ("column" in time) return time.type;
  const types = time.parents.map(({ to }) => timeTypeOf(linkage, tableIn(linkage, to)));
  return types.includes("timestamp") ? "timestamp" : (types.find(isCalendar) ?? types[0]);
}

/** A lone table of events gets a table of its owners, so that there is something to link to. */
async function ownersOf(
  engine: TableEngine,
  cell: string,
  linkage: Linkage,
  events: KeyedTable,
  owner: string,
) {
  const link = linkage.links.find(
    ({ from, fromColumns }) => from === events.name && `${fromColumns}` === owner,
  );
  if (link) return { link, linkage, parts: [] };
  const column = plainIdentifier(owner);
  const table = await engine.query(
    `${cell}.owners`,
    `select distinct ${column} from ${plainTableRef(events.name)} where ${column} is not null order by all`,
  );
  const made: Link = {
    from: events.name,
    fromColumns: [owner],
    to: table.name,
    toColumns: [owner],
    holds: true,
  };
  const tables = [...linkage.tables, { ...table, primaryKey: [owner] }];
  return { link: made, linkage: { tables, links: [...linkage.links, made] }, parts: [table] };
}

/**
 * Makes the table to learn from: a row for each owner at each past date, with what followed, and one for today.
 * The dates lie one horizon apart, so each row's window is over before the next date, and before any row that tests it.
 */
export async function askQuestion(
  engine: TableEngine,
  cell: string,
  given: Linkage | undefined,
  table: TableInfo,
  question: Question,
) {
  checkColumns(table, question);
  const timed = await linkageWith(engine, given, table, question.time);
  const events = tableIn(timed, table.name);
  const { link, linkage, parts } = await ownersOf(engine, cell, timed, events, question.for);
  const timeType = timeTypeOf(linkage, events);
  const timeline = new Timeline(isCalendar(timeType), question.unit);
  if (timeType === "date" && question.unit === "hour")
    throw new InputError(
      "The events have dates without times of day, so hours cannot be counted. Choose days.",
    );

  // Years are counted as plain numbers, even among tables with dates.
  const sql = new TimedTables(linkage);
  const plain = (time: string) => (sql.calendar && timeline.type === "integer" ? `year(${time})` : time);
  const owner = plainIdentifier(question.for);
  const amount = question.measure === "sum" ? `${plainIdentifier(question.value!)}::double` : "1";
  const happened = sql.define(
    "events",
    events.name,
    () =>
      `select ${owner} as owner, ${plain(sql.cutoff)} as moment, ${amount} as amount\nfrom ${sql.ref(events.name)}\nwhere ${owner} is not null and ${sql.cutoff} is not null`,
  );
  const asNumber = (time: string) => (timeline.type === "integer" ? time : sql.asNumber(time));
  const [first, last, usable, owners] = await numbersOf(
    engine,
    sql.query(
      `select ${asNumber("min(moment)")} as a, ${asNumber("max(moment)")} as b, count(*) as c, count(distinct owner) as d from ${happened}`,
    ),
  );
  if (usable === 0)
    throw new InputError(`No row of "${events.name}" has both a "${question.for}" and a time.`);

  if (timeline.type !== "integer" && !question.today && !(last < Date.UTC(LAST_YEAR + 1, 0)))
    throw new InputError(
      `"${events.name}" has events after the year ${LAST_YEAR}. Filter them out, or set Today to where the events really end.`,
    );
  if (timeline.type === "integer" && [first, last].every((time) => DATE_AS_NUMBER.test(String(time))))
    throw new InputError(
      `The times of "${events.name}", such as ${last}, are dates written as numbers, so days cannot be counted. Change their type to date.`,
    );

  const stated = question.today ? timeline.parse(question.today.trim()) : undefined;
  const { complete, today } =
    stated === undefined ? timeline.ends(last, timeType) : { complete: stated, today: stated };
  const most =
    question.dates ??
    Math.min(USUAL_DATES.most, Math.max(USUAL_DATES.least, Math.floor(USUAL_ROWS / owners)));
  const back = (steps: number) => timeline.before(complete, steps * question.horizon);
  let count = 0;
  while (count < most && back(count + 1) > first) count++;
  const span =
    timeline.type === "integer" ? String(question.horizon) : plural(question.horizon, question.unit);
  if (count < 2)
    throw new InputError(
      `The events run from ${timeline.spell(first)} to ${timeline.spell(Math.min(last, complete))}. That is too short to learn from one window of ${span} and test on another. Choose a shorter horizon.`,
    );
  if (owners * count > MAX_ROWS)
    throw new InputError(
      `${plural(owners, "owner")} at ${plural(count, "date")} are too many rows. Choose fewer dates.`,
    );

  const windows = Array.from({ length: count }, (_, at) => ({
    start: back(count - at),
    end: back(count - at - 1),
    split: splitOf(at, count),
  }));
  const rowOf = (start: number, end?: number, split?: string) => {
    const since = question.active === undefined ? undefined : timeline.before(start, question.active);
    const times = [start, end, since].map((time) => (time === undefined ? "null" : timeline.sql(time)));
    return `(${[...times, literal(split ?? null)].join(", ")})`;
  };
  const dates = sql.define("dates", cell, () => {
    const rows = [...windows.map(({ start, end, split }) => rowOf(start, end, split)), rowOf(today)];
    return `from (values\n  ${rows.join(",\n  ")}\n) as dates(start, finish, since, split)`;
  });
  const outcomes = sql.define(
    "outcomes",
    cell,
    () =>
      `select owner, start, sum(amount) as total\nfrom ${happened} asof join ${dates} on moment >= start\nwhere moment < finish\ngroup by all`,
  );
  const askedAbout = sql.define("asked", cell, () => {
    if (question.active !== undefined)
      return `select distinct owner, start, finish, split\nfrom ${happened} join ${dates} on moment >= since and moment < start`;
    // An owner counts as known only from their first event, or from the time in their own table if it has one. That
    // they are in the data at all may be due to a later event.
    const known = [`select owner, moment from ${happened}`];
    if (tableIn(linkage, link.to).time)
      known.push(
        `select ${plainIdentifier(link.toColumns[0])}, ${plain(sql.known)} from ${sql.ref(link.to)}`,
      );
    const met = `select owner, min(moment) as met from (${known.join(" union all ")}) where owner is not null group by owner`;
    return `select owner, start, finish, split\nfrom (${met})\njoin ${dates} on met < start`;
  });

  const names = [question.for];
  const ahead =
    timeline.type === "integer" ? `next_${span}` : `next_${span.replace(" ", "_").replaceAll(",", "")}`;
  const stem = { any: "any", count: "count", sum: question.value }[question.measure];
  for (const name of ["as_of", `${stem}_in_${ahead}`, "split"]) names.push(uniqueName(name, names));
  const [, asOf, target, split] = names;
  const outcome = {
    any: "total is not null",
    count: "coalesce(total, 0)::bigint",
    sum: "round(coalesce(total, 0), 9)",
  }[question.measure];
  const columns = ["owner", "start", `case when finish is not null then ${outcome} end`, "asked.split"];
  const query = sql.query(
    `select\n  ${columns.map((column, at) => `${column} as ${plainIdentifier(names[at])}`).join(",\n  ")}\nfrom ${askedAbout} as asked left join ${outcomes} using (owner, start)\norder by 2, 1`,
  );
  const asked = await engine.query(cell, query);
  const [rows, mean, latest] = await numbersOf(
    engine,
    `select count(${plainIdentifier(split)}) as a, avg(${plainIdentifier(target)}::double) as b,
      (${sql.query(`select count(*) from ${happened} where moment >= ${timeline.sql(back(2))} and moment < ${timeline.sql(back(1))}`)}) as c
    from ${plainTableRef(cell)}`,
  );

  const notes: string[] = [];
  if (usable < events.rowCount)
    notes.push(
      `Left out ${plural(events.rowCount - usable, "event")} without a ${quotedList([question.for])} or a time.`,
    );
  const warnings =
    latest === 0 && stated === undefined
      ? [
          `"${events.name}" has no event for ${span} shortly before its last, on ${timeline.spell(last)}. If that date is a mistake, set Today in "${cell}" to where the events really end.`,
        ]
      : [];
  const datesOf = (part: string) =>
    windows.filter((window) => window.split === part).map(({ start }) => timeline.spell(start));
  const parted: QuestionDates = {
    train: datesOf("train"),
    val: datesOf("val"),
    test: datesOf("test"),
    today: timeline.spell(today),
  };
  const result: QuestionResult = {
    target,
    dates: parted,
    rows,
    todayRows: asked.rowCount - rows,
    mean,
    sql: query,
  };
  return {
    table: asked,
    parts,
    notes,
    warnings,
    question: result,
    linkage: {
      tables: [
        ...linkage.tables,
        { ...asked, primaryKey: [question.for, asOf], time: { column: asOf, type: timeline.type } },
      ],
      links: [...linkage.links, { ...link, from: asked.name }],
      question: {
        table: asked.name,
        target,
        split,
        task: question.measure === "any" ? "classification" : "regression",
      },
    } satisfies Linkage,
  };
}
