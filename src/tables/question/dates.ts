import type { ColumnType } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { Question } from "./schema";

const HOUR = 3_600_000;
const LENGTHS = { hour: HOUR, day: 24 * HOUR, week: 168 * HOUR };
const HELD_OUT_SHARE = 0.2;

/** Steps through a question's time, in milliseconds or in the time's own numbers. */
export class Timeline {
  /** Of the dates that it draws. */
  readonly type: "integer" | "date" | "timestamp";
  private readonly unit: Question["unit"];

  constructor(calendar: boolean, unit: Question["unit"]) {
    this.type = !calendar ? "integer" : unit === "hour" ? "timestamp" : "date";
    this.unit = unit;
  }

  private get tick(): number {
    return { integer: 1, timestamp: HOUR, date: LENGTHS.day }[this.type];
  }

  /** A month that is too short for the day gives its last. */
  before(time: number, units: number): number {
    if (this.type === "integer") return time - units;
    if (this.unit !== "month") return time - units * LENGTHS[this.unit];
    const date = new Date(time);
    const [year, month] = [date.getUTCFullYear(), date.getUTCMonth() - units];
    return Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0));
  }

  /** Where the record ends. The day of the last timestamp may not be over, so no past window reaches into it. */
  ends(last: number, type: ColumnType): { complete: number; today: number } {
    const start = Math.floor(last / this.tick) * this.tick;
    const today = start + this.tick;
    return { complete: type === "timestamp" || type === "number" ? start : today, today };
  }

  parse(text: string): number {
    const isDate = /^\d{4}-\d\d-\d\d$/.test(text);
    const time = this.type === "integer" ? Number(text) : isDate ? Date.parse(text) : NaN;
    if (Number.isSafeInteger(time) && this.spell(time).startsWith(text)) return time;
    throw new InputError(
      `Today is "${text}". Write it as ${this.type === "integer" ? "a whole number" : "a date, such as 2024-03-31"}.`,
    );
  }

  spell(time: number): string {
    if (this.type === "integer") return String(time);
    return new Date(time)
      .toISOString()
      .slice(0, this.type === "date" ? 10 : 19)
      .replace("T", " ");
  }

  sql(time: number): string {
    return this.type === "integer" ? `(${time})::bigint` : `${this.type} '${this.spell(time)}'`;
  }
}

/** The latest dates test, and those before them steer the fit. Two dates leave none for that. */
export function splitOf(place: number, count: number): "train" | "val" | "test" {
  const heldOut = Math.max(1, Math.round(count * HELD_OUT_SHARE));
  if (place >= count - heldOut) return "test";
  return count > 2 && place >= count - 2 * heldOut ? "val" : "train";
}
