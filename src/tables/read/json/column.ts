import type { ColumnType } from "../../../runtime/column";
import { writtenDate } from "../../../runtime/reading/dates";
import { writtenNumber } from "../../../runtime/reading/numbers";
import { isUsualMissingWord } from "../../../runtime/reading/words";
import type { ColumnBuffers } from "../batch";
import { DecimalWidth, exceedsDouble } from "../digits";
import { exactInteger } from "../numbers";
import type { ReadOptions } from "../options";
import { pack, type Stored } from "../pack";
import { givenType, Retyper } from "../retype";
import { shown } from "../tally";
import type { FlatColumn } from "./flatten";
import { Literal, type Scalar } from "./parse";

const ISO_MOMENT = /^\d{4}-\d\d-\d\d([T ]\d\d:\d\d(:\d\d(\.\d+)?)?(Z|[-+]\d\d(:?\d\d)?)?)?$/;

type Kind = ColumnType | "decimal" | "zoned" | "missing word";

function kindOf(value: NonNullable<Scalar>): Kind {
  if (typeof value === "number") return Number.isInteger(value) ? "integer" : "number";
  if (typeof value === "boolean") return "boolean";
  if (value instanceof Literal) {
    if (!Number.isFinite(Number(value.text))) return "text";
    if (/^-?\d+$/.test(value.text)) return exactInteger(value.text) === undefined ? "decimal" : "integer";
    return exceedsDouble(value.text) ? "decimal" : "number";
  }
  const date = ISO_MOMENT.test(value) && writtenDate(value, "year-first");
  if (date) return date.hasOffset ? "zoned" : date.hasTime ? "timestamp" : "date";
  return value === "" || isUsualMissingWord(value) ? "missing word" : "text";
}

const textOf = (value: NonNullable<Scalar>) => (value instanceof Literal ? value.text : String(value));

/** One column of a JSON file, typed on all of its values. A string stays text unless it is an ISO date. */
export class JsonColumn {
  readonly type: ColumnType;
  readonly width?: DecimalWidth;
  private readonly retyper: Retyper;
  private readonly examples = new Map<Kind, string>();
  private readonly remarks: string[] = [];

  constructor(
    readonly name: string,
    private readonly values: FlatColumn["values"],
    private readonly options: ReadOptions,
  ) {
    let long = false;
    for (const value of values) {
      if (value === null || value === undefined) continue;
      if (typeof value === "string" && this.examples.has("text")) continue;
      const kind = kindOf(value);
      if (!this.examples.has(kind)) this.examples.set(kind, textOf(value));
      long ||=
        kind === "decimal" || (kind === "integer" && value instanceof Literal && exceedsDouble(value.text));
    }
    this.type = givenType(options, name) ?? this.detectType();
    if (long && this.type === "number") this.width = new DecimalWidth(name);
    this.retyper = new Retyper(name, this.type, options);
  }

  private detectType(): ColumnType {
    const { name, examples, remarks } = this;
    const kinds = [...examples.keys()].filter((kind) => kind !== "missing word");
    const within = (...allowed: Kind[]) => kinds.length > 0 && kinds.every((kind) => allowed.includes(kind));
    for (const type of ["integer", "boolean", "date"] as const) if (within(type)) return type;
    if (within("integer", "number", "decimal")) return "number";
    if (within("date", "timestamp", "zoned")) {
      if (examples.has("zoned")) remarks.push(`Times in "${name}" were moved from their zones to UTC.`);
      return "timestamp";
    }
    const isNumeral = (value: Scalar | undefined) => typeof value !== "string" || writtenNumber(value, ".");
    if (kinds.length > 1) {
      const mixed = kinds.slice(0, 3).map((kind) => shown(examples.get(kind)!));
      remarks.push(
        `"${name}" was kept as text, because it mixes kinds of value: ${mixed.join(", ")}. Set its type to read one kind.`,
      );
    } else if (kinds.length === 1 && this.values.every(isNumeral)) {
      remarks.push(
        `"${name}" holds numbers in quotes, and was kept as text. Set its type to calculate with them.`,
      );
    }
    return "text";
  }

  private stored(value: Scalar | undefined): Stored {
    if (value === null || value === undefined) return null;
    const { type, width, options } = this;
    if (!width && !options.missing) {
      const fits = type === "integer" ? Number.isInteger(value) : typeof value === type;
      if (fits) return value as Stored;
    }
    const text = textOf(value);
    const isBare = type === "number" && typeof value !== "string" && typeof value !== "boolean";
    if (isBare && Number.isFinite(Number(text)) && !options.missing?.includes(text))
      return width ? width.add(text) : Number(text);
    const read = this.retyper.read(text);
    return width && read !== null ? width.add(String(read)) : read;
  }

  convert(start: number, end: number): ColumnBuffers {
    const stored = Array.from({ length: end - start }, (_, i) => this.stored(this.values[start + i]));
    return pack(this.name, this.width ? "text" : this.type, stored);
  }

  notes(): string[] {
    return [...this.retyper.notes(), ...this.remarks, ...(this.width?.notes ?? [])];
  }
}
