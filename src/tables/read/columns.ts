import type { ColumnInfo } from "../../runtime/column";
import { plural, quotedList } from "../../runtime/errors";
import { isMoment } from "../../runtime/reading/format";
import type { Batch } from "./batch";
import { Conventions } from "./conventions";
import { DecimalConverter } from "./decimal-converter";
import type { DecimalWidth } from "./digits";
import type { Layout } from "./layout";
import { codeNotes } from "./missing-codes";
import { uniqueNames } from "./names";
import type { FileReading, Question, ReadOptions } from "./options";
import { type ColumnPlan, holdsLimits, planColumn } from "./plan";
import { limitsQuestion } from "./questions";
import { absentTypeNotes, givenType } from "./retype";
import type { RowBatch } from "./rows";
import {
  DATE,
  FRACTION_WITH,
  HAS_OFFSET,
  HAS_UNIT,
  LIMIT,
  NUMBER,
  ORDER_MATTERS,
  PAST_DOUBLE,
} from "./shapes";
import type { ColumnSurvey } from "./survey";
import { shown } from "./tally";
import { type MissingWords, TextConverter } from "./text-converter";
import { ValueConverter } from "./value-converter";

const MAX_COLUMN_NOTES = 30;
const FRACTION = FRACTION_WITH["."] | FRACTION_WITH[","];

const spelledInOrder = (shape: number) => shape & ORDER_MATTERS || (shape & DATE && (shape & DATE) !== DATE);
const spelledWithMark = (shape: number) =>
  shape & FRACTION || (shape & NUMBER && (shape & NUMBER) !== NUMBER);

/** A table's columns, typed from a survey of the whole file and ready to convert its rows. */
export class Columns {
  private readonly plans: ColumnPlan[];
  private converters: (TextConverter | ValueConverter | DecimalConverter)[];
  private readonly missingWords: string[];
  private readonly nameNotes: string[] = [];

  constructor(
    private readonly surveys: ColumnSurvey[],
    layout: Layout,
    separator: string,
    private readonly options: ReadOptions,
  ) {
    // A separator at the end of each line makes a last column with no name and no values.
    const isUsed = (name: string, i: number) => name || surveys[i].count() + surveys[i].missingWords.size > 0;
    const { names, note } = uniqueNames(layout.names.slice(0, layout.names.findLastIndex(isUsed) + 1 || 1));
    if (note) this.nameNotes.push(note);
    this.nameNotes.push(...absentTypeNotes(options, names));

    const conventions = new Conventions(surveys, separator, options);
    this.plans = names.map((name, position) =>
      planColumn({ name, position }, surveys[position], conventions, options),
    );
    // NA may be Namibia. Among text, a word means missing only if the file uses it so among other values.
    const typed = this.plans.filter(({ type }) => type !== "text");
    this.missingWords = options.missing ?? [
      ...new Set(typed.flatMap((plan) => [...surveys[plan.position].missingWords])),
    ];
    // R quotes text and leaves NA bare. Such a file means "NA" in quotes as text.
    const evenQuoted =
      options.missing !== undefined || typed.some(({ position }) => surveys[position].quotesMissing);
    const missingIn = (survey: ColumnSurvey): MissingWords => {
      const quotesText = !options.missing && !survey.hasBareText && survey.count((shape) => shape === 0) > 0;
      const addsNA = quotesText && !evenQuoted && !this.missingWords.includes("NA");
      return { words: addsNA ? [...this.missingWords, "NA"] : this.missingWords, evenQuoted };
    };
    this.converters = this.plans.map((plan) =>
      plan.type === "text"
        ? new TextConverter(plan, missingIn(surveys[plan.position]), layout)
        : plan.type === "number" && surveys[plan.position].having(PAST_DOUBLE) > 0
          ? new DecimalConverter(plan, surveys[plan.position].missingWords)
          : new ValueConverter(plan, surveys[plan.position].missingWords),
    );
  }

  convert(batch: RowBatch): Batch {
    return { rowCount: batch.rows.length, columns: this.converters.map((column) => column.convert(batch)) };
  }

  /** Whether the two would make the same values of any row. */
  convertsLike(other: Columns): boolean {
    return this.recipe() === other.recipe();
  }

  /** Takes on the counts of one that converts alike, and has converted the rows already. */
  takeOver(other: Columns): void {
    this.converters = other.converters;
  }

  private recipe(): string {
    return JSON.stringify(
      this.converters.map((converter) => {
        const { name, type, decimal, dateOrder } = converter.plan;
        return converter instanceof TextConverter
          ? [name, converter.missing.words.toSorted(), converter.missing.evenQuoted]
          : [name, type, decimal, dateOrder, converter instanceof DecimalConverter];
      }),
    );
  }

  get decimals(): DecimalWidth[] {
    return this.converters.flatMap((converter) =>
      converter instanceof DecimalConverter ? [converter.width] : [],
    );
  }

  get infos(): ColumnInfo[] {
    return this.plans.map(({ name, type }) => ({ name, type }));
  }

  /** Of the rows converted so far. A convention that a column had no use for is left out. */
  readings(): FileReading[] {
    return this.plans.map(({ name, type, position, decimal, dateOrder, limits, missingCodes }, at) => {
      const converter = this.converters[at];
      const words =
        converter instanceof TextConverter ? this.wordsWith(converter.wordsMet) : this.options.missing;
      const reading: FileReading = { name, type, ...(words?.length && { missing: words.toSorted() }) };
      if (converter instanceof TextConverter) return reading;
      const survey = this.surveys[position];
      const isNumeric = type === "integer" || type === "number";
      const [unit] = isNumeric ? survey.units : [];
      const mixed = unit && (survey.units.size > 1 || survey.having(HAS_UNIT) < survey.having(NUMBER));
      return {
        ...reading,
        ...(isNumeric && survey.first(spelledWithMark) && { decimal }),
        ...(isMoment(type) && survey.first(spelledInOrder) && { dateOrder }),
        ...(type === "timestamp" && { offsets: survey.having(HAS_OFFSET) > 0 }),
        ...(unit && { unit }),
        ...(limits && { limits }),
        ...(missingCodes?.length && { missingCodes }),
        ...((mixed || converter.misfits.count > 0) && { uneven: true }),
      };
    });
  }

  /** The file's words for missing, and any that only some text columns use so. */
  private wordsWith(met: Iterable<string>): string[] {
    return [...new Set([...this.missingWords, ...met])];
  }

  private limitNotes(): (string | Question)[] {
    const { limits } = this.options;
    const limited = this.plans.filter(({ name, type, position }) =>
      limits
        ? type !== "text" && this.surveys[position].having(LIMIT) > 0
        : holdsLimits(this.surveys[position]) && givenType(this.options, name) !== "text",
    );
    if (limited.length === 0) return [];
    const { example } = this.surveys[limited[0].position].first((shape) => shape & LIMIT)!;
    return [limitsQuestion(limited, example, limits)];
  }

  detected(): Pick<ReadOptions, "decimal" | "dateOrder" | "missing"> {
    const has = (plan: ColumnPlan, bits: number) =>
      plan.type !== "text" && this.surveys[plan.position].having(bits) > 0;
    const dated = this.plans.find(
      (plan) => has(plan, DATE) && this.surveys[plan.position].first(spelledInOrder),
    );
    return {
      decimal: this.plans.find((plan) => has(plan, FRACTION))?.decimal,
      dateOrder: dated?.dateOrder,
      missing: this.missingWords.length > 0 ? this.missingWords : undefined,
    };
  }

  /** What was guessed or lost in the rows converted so far. Losses come first. */
  notes(): (string | Question)[] {
    const losses: string[] = [];
    const trimmed: string[] = [];
    const withWords: string[] = [];
    const wordsInText: string[] = [];
    for (const converter of this.converters) {
      const { name, type, position } = converter.plan;
      const isText = converter instanceof TextConverter;
      if ((isText ? converter.wordsMet : this.surveys[position].missingWords).size > 0) withWords.push(name);
      if (isText) wordsInText.push(...converter.wordsMet);
      if (isText && converter.trimmed > 0) trimmed.push(name);
      if (isText || converter.misfits.count === 0) continue;
      const { count, example, where } = converter.misfits;
      losses.push(
        `In "${name}", ${plural(count, "value")} could not be read as ${type === "integer" ? "an" : "a"} ${type} and became missing: ${shown(example)}${count > 1 ? " and others" : ""} on ${where}. To keep all as written, set the column's type to text.`,
      );
    }
    const all = [
      ...this.limitNotes(),
      ...codeNotes(
        this.converters.flatMap((each) =>
          each instanceof TextConverter || !each.codes ? [] : [[each.plan.name, each.codes]],
        ),
      ),
      ...losses,
      ...this.decimals.flatMap(({ notes }) => notes),
      ...this.plans.flatMap((plan) => plan.notes),
    ];
    const notes = [...this.nameNotes, ...all.slice(0, MAX_COLUMN_NOTES)];
    if (all.length > MAX_COLUMN_NOTES) {
      notes.push(`${plural(all.length - MAX_COLUMN_NOTES, "more note")} like these concern other columns.`);
    }
    if (withWords.length > 0) {
      notes.push(`Read ${quotedList(this.wordsWith(wordsInText))} as missing in ${quotedList(withWords)}.`);
    }
    if (trimmed.length > 0) notes.push(`Removed the spaces around values in ${quotedList(trimmed)}.`);
    return notes;
  }
}
