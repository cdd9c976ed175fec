import type { ColumnType } from "../../runtime/column";
import { plural, quotedList } from "../../runtime/errors";
import { MICROS_A_DAY } from "../../runtime/reading/dates";
import { isUsualMissingWord } from "../../runtime/reading/words";
import type { ReadOptions } from "./options";
import type { Stored } from "./pack";
import { shown } from "./tally";
import { readText } from "./value-converter";

/** Reads the text of values as another type, in formats that come with types of their own. */
export class Retyper {
  private misfits = 0;
  private example = "";

  constructor(
    private readonly name: string,
    private readonly type: ColumnType,
    private readonly options: ReadOptions,
  ) {}

  read(original: string): Stored {
    const { type, options } = this;
    const text = original.trim();
    if (options.missing?.includes(text)) return null;
    if (type === "text") return original;
    if (text === "") return null;
    const value = readText(text, {
      type,
      decimal: options.decimal ?? ".",
      dateOrder: options.dateOrder ?? "month-first",
    });
    if (value !== undefined) return type === "date" ? Math.floor(Number(value) / MICROS_A_DAY) : value;
    if (this.misfits++ === 0 || (isUsualMissingWord(this.example) && !isUsualMissingWord(text)))
      this.example = text;
    return null;
  }

  notes(): string[] {
    if (this.misfits === 0) return [];
    return [
      `In "${this.name}", ${plural(this.misfits, "value")} such as ${shown(this.example)} became missing. To keep all as written, set the column's type to text.`,
    ];
  }
}

export function givenType({ types = {} }: ReadOptions, name: string): ColumnType | undefined {
  return Object.hasOwn(types, name) ? types[name] : undefined;
}

export function absentTypeNotes({ types = {} }: ReadOptions, names: string[]): string[] {
  const absent = Object.keys(types).filter((name) => !names.includes(name));
  return absent.length > 0 ? [`A type is set for ${quotedList(absent)}, which the file lacks.`] : [];
}
