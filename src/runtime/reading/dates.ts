import type { DateOrder } from "./format";

export const MICROS_A_DAY = 86_400e6;
const SPREADSHEET_DAY_OF_1970 = 25_569;
const DAYS_IN_MONTH = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** Days since 1970, or NaN if the calendar has no such day. Years are counted from March, so leap days come last. */
export function dayNumber(year: number, month: number, day: number): number {
  const leapDay = month === 2 && year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0) ? 1 : 0;
  if (!(year >= 1 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  if (day > DAYS_IN_MONTH[month - 1] + leapDay) return NaN;
  const years = month > 2 ? year : year - 1;
  const dayOfYear = (((153 * ((month + 9) % 12) + 2) / 5) | 0) + day - 1;
  return years * 365 + (years >> 2) - ((years / 100) | 0) + ((years / 400) | 0) + dayOfYear - 719_468;
}

// English, German, French, Spanish, Italian, Portuguese and Dutch, without accents.
const MONTH_NAMES = [
  "jan january januar janv janvier ene enero gen gennaio janeiro januari",
  "feb february februar fev fevr fevrier febrero febbraio fevereiro februari",
  "mar march marz mrz mars marzo marco mrt maart",
  "apr april avr avril abr abril aprile",
  "may mai mayo mag maggio maio mei",
  "jun june juni juin junio giu giugno junho",
  "jul july juli juil juillet julio lug luglio julho",
  "aug august aout ago agosto augustus",
  "sep sept september septembre septiembre set settembre setembro",
  "oct october okt oktober octobre octubre ott ottobre out outubro",
  "nov november novembre noviembre novembro",
  "dec december dez dezember decembre dic diciembre dicembre dezembro",
];
const MONTHS = new Map(MONTH_NAMES.flatMap((names, i) => names.split(" ").map((name) => [name, i + 1])));

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const TIME =
  /(?:t|,? +(?:at )?|(?<=\d{4}):)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)? ?(?:([ap])\.? ?m\.?)? ?(?:z|utc|gmt)? ?(?:([-+])(\d\d?):?(\d\d)?(?: \(.*\))?|([ecmp][sd]|[wce]es?)t)?$/;
/** Hours ahead of UTC in winter, by the start of a zone's name: North America's, then Europe's. */
const ZONES: Record<string, number> = { e: -5, c: -6, m: -7, p: -8, we: 0, ce: 1, ee: 2 };
/** Korean, Chinese and Japanese for a.m. and p.m., before or after the time. */
const HALF_DAY = /(?:(오전|上午|午前)|오후|下午|午後) ?(\d[\d:]+)?/;
const WEEK = /^((?:1[6-9]|2[01])\d\d)[- ]?w(\d\d?)(?:-([1-7]))?$/;
const NUMERIC = /^(\d{4}|\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d?)$/;
const SPELLINGS = [
  /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(?:de )?(?<month>[a-z]+)\.?,?[-/ ]?(?:de )?(?<year>\d{4}|\d\d)$/,
  /^(?<month>[a-z]+)\.?[-/ ](?<day>\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(?<year>\d{4}|\d\d)$/,
  /^(?<year>\d{4})[-/ ](?<month>[a-z]+)[-/ ](?<day>\d\d?)$/,
  /^(?<year>(?:1[6-9]|2[01])\d\d)[-/ ](?<month>[a-z]+)$/,
  /^(?<year>\d{4})[年년] ?(?<month>\d\d?)[月월](?: ?(?<day>\d\d?)[日일])?$/,
  /^(?<year>(?:1[6-9]|2[01])\d\d)(?:[-/]|[- ]?m)(?<month>\d\d)$/,
  /^(?<month>[a-z]+)\.?[-/ ]'?(?<year>(?:1[6-9]|2[01])?\d\d)$/,
];

export interface WrittenDate {
  /** Since 1970, UTC. */
  micros: number;
  hasTime: boolean;
  hasOffset: boolean;
  shortYear: boolean;
  monthOnly: boolean;
  weekOnly: boolean;
  dotted: boolean;
}

/** `2001-02`, whose second part is the next year. */
export const isYearSpan = (text: string) =>
  /^\d{4}[-/]\d\d$/.test(text) && (Number(text.slice(0, 4)) + 1) % 100 === Number(text.slice(5));

function dateParts(text: string, order: DateOrder): Partial<Record<string, string>> | undefined {
  const numeric = NUMERIC.exec(text.replace(/(\d{4}.*)\.$/, "$1"));
  if (!numeric) return SPELLINGS.map((spelling) => spelling.exec(text)).find(Boolean)?.groups;
  const [, first, mark, second, third] = numeric;
  // A short text without slashes or a full year is no date: 1.2.10 is more likely a version, and 3-1-12 a score.
  if (mark !== "/" && first.length < 4 && third.length < 4 && text.length < 8) return undefined;
  if (first.length === 4 || order === "year-first") return { year: first, month: second, day: third };
  if (order === "day-first") return { day: first, month: second, year: third };
  return { month: first, day: second, year: third };
}

/** An ISO week belongs to the year of its Thursday, and the first holds 4 January. */
export function dayOfWeek([, year, week, weekday = "1"]: string[]): number {
  const fourth = dayNumber(+year, 1, 4);
  const monday = fourth - ((((fourth + 3) % 7) + 7) % 7) + 7 * (+week - 1);
  return +week > 0 && monday + 3 <= dayNumber(+year, 12, 31) ? monday + +weekday - 1 : NaN;
}

/** A date in any usual spelling, with an optional time and offset. `order` matters only where the text leaves it open. */
export function writtenDate(original: string, order: DateOrder): WrittenDate | undefined {
  const text = original
    .toLowerCase()
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .normalize()
    .replace(WEEKDAY, "")
    .replace(HALF_DAY, (_, morning, clock = "") => clock + (morning ? "am" : "pm"));
  const week = WEEK.exec(text);
  const time = TIME.exec(text);
  const parts = week ? { year: week[1], day: "" } : dateParts(time ? text.slice(0, time.index) : text, order);
  if (!parts) return undefined;
  const { year = "", month = "", day } = parts;
  if (year.length < 2) return undefined;
  const century = year.length === 4 ? 0 : Number(year) < 69 ? 2000 : 1900;
  const days = week
    ? dayOfWeek(week)
    : dayNumber(century + Number(year), MONTHS.get(month) ?? Number(month), Number(day ?? 1));
  const micros = days * MICROS_A_DAY + (time ? timeOfDay(time) : 0);
  if (Number.isNaN(micros)) return undefined;
  return {
    micros,
    hasTime: time !== null,
    hasOffset: time !== null && minutesAhead(time) !== 0,
    shortYear: century > 0,
    monthOnly: day === undefined,
    weekOnly: week !== null && !week[3],
    dotted: /^\d+\./.test(text),
  };
}

function minutesAhead(time: RegExpExecArray): number {
  const [sign, hours = 0, minutes = 0, zone] = time.slice(6);
  if (zone) return 60 * (ZONES[zone.replace(/[sd]$/, "")] + +/.d|.es/.test(zone));
  return (sign === "-" ? -1 : 1) * (+hours * 60 + +minutes);
}

function timeOfDay(time: RegExpExecArray): number {
  const [, hours, minutes, seconds = "0", fraction = "", half] = time;
  const endOfDay = Number(minutes) + Number(seconds) === 0 ? 24 : 23;
  if (Number(hours) > (half ? 12 : endOfDay) || Number(minutes) > 59 || Number(seconds) > 60) return NaN;
  const hour = half ? (Number(hours) % 12) + (half === "p" ? 12 : 0) : Number(hours);
  const second = (hour * 60 + Number(minutes) - minutesAhead(time)) * 60 + Number(seconds);
  return second * 1e6 + Number(fraction.padEnd(6, "0").slice(0, 6));
}

/** Microseconds since 1970, for a value that is known to be a date. Then 2024, 20240131 and 45322 are dates too. */
export function momentOf(text: string, order: DateOrder): number | undefined {
  if (/^\d{5}([.,]\d+)?$/.test(text))
    return Math.round((Number(text.replace(",", ".")) - SPREADSHEET_DAY_OF_1970) * 86_400) * 1e6;
  const [, year, month = 1, day = 1] = /^(\d{4})(?:(\d\d)(\d\d))?$/.exec(text) ?? [];
  return writtenDate(year ? `${year}-${month}-${day}` : text, order)?.micros;
}
