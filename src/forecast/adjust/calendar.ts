import { InputError, plural, quotedList } from "../../runtime/errors";
import { dayAt, type CalendarEvent } from "../../runtime/forecast/events";
import { DAY, timeAt, type Axis } from "../../runtime/forecast/times";
import { isMoment } from "../../runtime/reading/format";
import type { Series } from "../series/prepare";
import type { Reader } from "../series/read";
import type { SeriesTask } from "../series/tasks";
import type { ForecastJob } from "../types";
import { readEvents, type ListedEvent } from "./event-table";
import type { HolidaySource } from "./holidays";

/** The holidays and events of one series. */
export interface EventCalendar {
  /** The series' axis, with each time at the start of its step. */
  axis: Axis;
  events: CalendarEvent[];
  lastYear?: number;
}

/** An exported forecaster has no library of holidays, so it carries this many years of them past its horizon. */
const SPARE_YEARS = 10;
const MAX_YEARS = 300;
const MAX_EVENTS = 60;

const yearAt = (axis: Axis, position: number) => new Date(timeAt(axis, position)).getUTCFullYear();

/** Months and quarters may be dated by any day, and by their last they name the months up to it. */
function startsOf(axis: Axis): Axis {
  if (axis.unit !== "month") return axis;
  return {
    ...axis,
    day: 1,
    start: timeAt({ ...axis, day: 1, step: 1 }, axis.day === 31 ? 1 - axis.step : 0),
  };
}

const holdsFor = ({ series }: ListedEvent, { name, isTotal }: SeriesTask) =>
  isTotal || (series ?? name) === name;

function calendarFor(series: Series, listed: ListedEvent[], lastYear?: number): EventCalendar {
  const axis = startsOf(series.axis);
  // A value that was only guessed says nothing of the event, and holds none of its effect.
  const guessed = new Set<number>();
  if (dayAt(axis, 1) > dayAt(axis, 0))
    series.isFilled.forEach((is, at) => {
      for (let day = dayAt(axis, at); is && day < dayAt(axis, at + 1); day++) guessed.add(day);
    });
  const first = dayAt(axis, 0);
  const counts = (day: number) =>
    day >= first &&
    !guessed.has(day) &&
    (axis.unit !== "weekday" || new Date(day * DAY).getUTCDay() % 6 !== 0);
  const byName = new Map<string, Set<number>>();
  for (const { name, days } of listed) {
    if (!byName.has(name)) byName.set(name, new Set());
    for (const day of days.filter(counts)) byName.get(name)!.add(day);
  }
  const events = [...byName].map(([name, days]) => ({ name, days: [...days].sort((a, b) => a - b) }));
  if (events.length > MAX_EVENTS)
    throw new InputError(
      `There are ${events.length} differently named events, and the most is ${MAX_EVENTS}. Give events of one kind one name.`,
    );
  return { axis, events, lastYear };
}

/** Gives each series the cell's holidays and events. */
export async function withCalendars(
  job: ForecastJob,
  tasks: SeriesTask[],
  { read, holidaysOf }: { read: Reader; holidaysOf: HolidaySource },
): Promise<SeriesTask[]> {
  const all = tasks.flatMap(({ series }) => series ?? []);
  if (all.length === 0 || !(job.holidays || job.eventTable)) return tasks;
  if (!isMoment(all[0].axis.type))
    throw new InputError(
      "Holidays and events fall on dates. Choose a time column of dates, or leave them out.",
    );
  const listed: ListedEvent[] = job.eventTable ? await readEvents(job.eventTable, read) : [];
  const owners = new Set(listed.flatMap(({ series }) => series ?? []));
  const strangers = [...owners].filter((owner) => !tasks.some(({ name }) => name === owner));
  const notes =
    strangers.length > 0
      ? [
          `The events name ${plural(strangers.length, "unknown series", "unknown series")}: ${quotedList(strangers)}.`,
        ]
      : [];
  let lastYear: number | undefined;
  if (job.holidays) {
    const firstYear = all.reduce((least, { axis }) => Math.min(least, yearAt(axis, 0)), Infinity);
    const ends = all.map(({ axis, values }) => yearAt(axis, values.length + tasks[0].horizon));
    lastYear = ends.reduce((a, b) => Math.max(a, b)) + SPARE_YEARS;
    if (lastYear - firstYear > MAX_YEARS)
      throw new InputError(
        `Holidays can cover at most ${MAX_YEARS} years. Shorten the history or the horizon.`,
      );
    listed.push(...(await holidaysOf(job.holidays, firstYear, lastYear)));
  }
  return tasks.map((task) => ({
    ...task,
    table: { ...task.table, notes: [...task.table.notes, ...notes] },
    series: task.series && {
      ...task.series,
      calendar: calendarFor(
        task.series,
        listed.filter((event) => holdsFor(event, task)),
        lastYear,
      ),
    },
  }));
}
