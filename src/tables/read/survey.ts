import { LIMIT_SIGN, writtenNumber } from "../../runtime/reading/numbers";
import { isUsualMissingWord } from "../../runtime/reading/words";
import { memo } from "./memo";
import type { ReadOptions } from "./options";
import { isPadding, QUOTED, textOf } from "./records";
import type { RowBatch } from "./rows";
import { HAS_UNIT, LIMIT, MONTH_ONLY, quickShape, shapeOf, startsLikeNumber, YEAR_SPAN } from "./shapes";

/** After this many words, a column that is mostly words cannot turn out to be anything else. */
const ENOUGH_TEXT = 2000;
const MISSING = -1;
const PERIODS_KEPT = 400;

export interface Sighting {
  shape: number;
  count: number;
  /** Where the shape was first seen, and in what text. */
  line: number;
  example: string;
}

/** Counts the shapes of one column's values over the whole file. */
export class ColumnSurvey {
  readonly missingWords = new Set<string>();
  readonly units = new Set<string>();
  /** The first different values that may be months, in the file's order. */
  readonly periods = new Set<string>();
  /** Whether some word for missing stood in quotes, and whether some other text stood in none. */
  quotesMissing = false;
  hasBareText = false;
  private readonly sightings = new Map<number, Sighting>();
  private readonly shapeOfText = memo((text) => this.examine(text));
  private readonly numericWords: boolean;

  constructor(
    private readonly column: number,
    private readonly options: Pick<ReadOptions, "missing" | "limits">,
  ) {
    this.numericWords = options.missing?.some(startsLikeNumber) ?? false;
  }

  add({ records, rows }: RowBatch): void {
    const words = this.sightings.get(0)?.count ?? 0;
    if (words > ENOUGH_TEXT && words > this.count() / 2) return;
    const { bytes, firstField, starts, ends, flags } = records;
    let latest: Sighting | undefined;
    for (let i = 0; i < rows.length; i++) {
      const field = firstField[rows[i]] + this.column;
      if (field >= firstField[rows[i] + 1]) continue;
      let start = starts[field];
      let end = ends[field];
      while (start < end && isPadding(bytes[start])) start++;
      while (start < end && isPadding(bytes[end - 1])) end--;
      if (start === end) continue;
      let shape = this.numericWords ? 0 : quickShape(bytes, start, end);
      if (shape === 0) {
        if (end - start <= 400) shape = this.shapeOfText(textOf(bytes, start, end));
        const isQuoted = (flags[field] & QUOTED) !== 0;
        if (shape === MISSING) {
          this.quotesMissing ||= isQuoted;
          continue;
        }
        this.hasBareText ||= !isQuoted;
      }
      if (latest === undefined || latest.shape !== shape) latest = this.sightings.get(shape);
      if (latest === undefined) {
        latest = { shape, count: 0, line: records.lines[rows[i]], example: textOf(bytes, start, end) };
        this.sightings.set(shape, latest);
      }
      latest.count++;
    }
  }

  private examine(padded: string): number {
    const text = padded.trim();
    if (text === "") return MISSING;
    if (this.options.missing?.includes(text) ?? isUsualMissingWord(text)) {
      this.missingWords.add(text);
      return MISSING;
    }
    let shape = shapeOf(text);
    const bare = shape === LIMIT ? text.replace(LIMIT_SIGN, "") : text;
    if (shape === LIMIT && this.options.limits) shape |= shapeOf(bare);
    if (shape & HAS_UNIT) this.units.add((writtenNumber(bare, ".") ?? writtenNumber(bare, ","))!.unit);
    if (shape & (MONTH_ONLY | YEAR_SPAN) && this.periods.size < PERIODS_KEPT) this.periods.add(text);
    return shape;
  }

  /** How many values have a shape that passes the test. */
  count(test: (shape: number) => unknown = () => true): number {
    let count = 0;
    for (const sighting of this.sightings.values()) if (test(sighting.shape)) count += sighting.count;
    return count;
  }

  /** How many values have any of these bits. */
  having(bits: number): number {
    return this.count((shape) => shape & bits);
  }

  first(test: (shape: number) => unknown): Sighting | undefined {
    return [...this.sightings.values()].find(({ shape }) => test(shape));
  }
}
