import { InputError } from "../../../runtime/errors";
import { shown } from "../tally";

/** A number whose spelling says more than a double does: `5.0`, or one of many digits. */
export class Literal {
  constructor(readonly text: string) {}
}

export class Members {
  constructor(
    readonly keys: string[],
    readonly values: Json[],
  ) {}
}

export type Scalar = null | boolean | number | string | Literal;
export type Json = Scalar | Json[] | Members;

const MAX_DEPTH = 200;
const NUMBER = /-?\d+(\.\d+)?([eE][-+]?\d+)?/y;
// Python writes NaN and Infinity, which JSON lacks.
const WORD = /true|false|null|NaN|-?Infinity/y;

/** `JSON.parse` rounds long numbers, moves keys such as "2024" to the front, and does not say where it failed. */
export class JsonParser {
  at = 0;
  /** Rows repeat their keys, so the objects at one depth share a list. */
  private readonly lastKeys: string[][] = [];

  constructor(
    private readonly text: string,
    private readonly fileName: string,
  ) {}

  /** The next character that is not a space; undefined at the end. */
  peek(): string | undefined {
    while (this.text.charCodeAt(this.at) <= 32) this.at++;
    return this.text[this.at];
  }

  take(mark: string): boolean {
    const found = this.peek() === mark;
    if (found) this.at++;
    return found;
  }

  /** After an item: whether another follows before `close`. */
  more(close: string): boolean {
    if (this.take(close)) return false;
    return this.take(",") ? !this.take(close) : this.fail(`a comma or ${close}`);
  }

  value(depth = 0): Json {
    if (depth > MAX_DEPTH) this.fail(`at most ${MAX_DEPTH} levels of nesting`);
    if (this.peek() === '"') return this.string();
    if (this.take("{")) return this.members(depth);
    if (!this.take("[")) return this.scalar();
    const items: Json[] = [];
    for (let more = !this.take("]"); more; more = this.more("]")) items.push(this.value(depth + 1));
    return items;
  }

  private members(depth: number): Members {
    const [keys, values]: [string[], Json[]] = [[], []];
    for (let more = !this.take("}"); more; more = this.more("}")) {
      keys.push(this.peek() === '"' ? this.string() : this.fail("a name in double quotes"));
      values.push(this.take(":") ? this.value(depth + 1) : this.fail("a colon"));
    }
    const last = this.lastKeys[depth];
    if (last?.length !== keys.length || keys.some((key, i) => key !== last[i])) this.lastKeys[depth] = keys;
    return new Members(this.lastKeys[depth], values);
  }

  private string(): string {
    const { text, at: start } = this;
    let [end, escaped] = [start + 1, false];
    for (let code; (code = text.charCodeAt(end)) !== 34; end++) {
      if (end >= text.length) this.at = text.length;
      if (end >= text.length || code === 10) this.fail("a closing quote");
      if (code === 92) [end, escaped] = [end + 1, true];
    }
    try {
      const value: string = escaped ? JSON.parse(text.slice(start, end + 1)) : text.slice(start + 1, end);
      this.at = end + 1;
      return value;
    } catch {
      return this.fail("text with valid escapes");
    }
  }

  private scalar(): Scalar {
    NUMBER.lastIndex = WORD.lastIndex = this.at;
    const isNumber = NUMBER.test(this.text);
    if (!isNumber && !WORD.test(this.text)) this.fail("a value");
    const text = this.text.slice(this.at, (this.at = (isNumber ? NUMBER : WORD).lastIndex));
    if (!isNumber) return text === "true" ? true : text === "false" ? false : null;
    const value = Number(text);
    const plain = Number.isInteger(value) ? !/[.eE]/.test(text) : Number.isFinite(value);
    return plain && text.length <= 15 ? value : new Literal(text);
  }

  private fail(expected: string): never {
    const { text, at, fileName } = this;
    if (at >= text.length) {
      throw new InputError(`"${fileName}" is JSON that is cut short. Download or export it again.`);
    }
    let line = 1;
    for (let i = text.indexOf("\n"); i >= 0 && i < at; i = text.indexOf("\n", i + 1)) line++;
    throw new InputError(
      `"${fileName}" is not valid JSON: expected ${expected} on line ${line}, at ${shown(text.slice(at, at + 30))}. Correct it, or export it again.`,
    );
  }
}

export function jsonText(value: Json): string {
  if (value instanceof Literal) return value.text;
  if (Array.isArray(value)) return `[${value.map(jsonText).join(",")}]`;
  if (!(value instanceof Members)) return JSON.stringify(value);
  return `{${value.keys.map((key, i) => `${JSON.stringify(key)}:${jsonText(value.values[i])}`).join(",")}}`;
}
