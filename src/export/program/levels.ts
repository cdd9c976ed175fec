import { spelledAs, toNumber } from "../../runtime/coerce";
import { MISSING } from "../../runtime/trees/format";
import { lookup, step, type Expr, type ModelColumn } from "./expr";

/** How text becomes a category's place. Places are from 1, and 0 is an unknown value. */
export interface Levels {
  places: Map<string, number>;
  /** The place of a missing value. */
  missing: number;
  /** Whether case and spacing are set aside for a value that is not found as it is. */
  isLoose: boolean;
}

type Level = string | null;

/** A column as the encodings take it. */
export interface Source {
  column: ModelColumn;
  /** Unless it is text: its value, or `MISSING`. */
  value: Expr;
  isLoose: boolean;
}

/** The value's place in `levels`, from 1; one more than the last for any of `rare`; or else 0. */
export function placeIn({ column, value, isLoose }: Source, levels: Level[], rare: Level[] = []): Expr {
  const places = new Map([...levels, ...rare].map((level, at) => [level, Math.min(at, levels.length) + 1]));
  if (column.type === "text") {
    const missing = places.get(null) ?? 0;
    places.delete(null);
    return step({ op: "level", column, levels: { places: places as Levels["places"], missing, isLoose } });
  }
  const values = [...places.keys()].map((level) => (level === null ? MISSING : toNumber(level, column)));
  if (values.length === 0) return 0;
  const position = step({ op: "position", values }, [value]);
  return rare.length > 0 ? lookup(position, [0, ...places.values()]) : position;
}

/** Where training had text and a table has numbers or booleans: the places by how those are written, if any differs. */
export function typedPlaces({ places }: Levels): Map<string, number> {
  const typed = new Map<string, number>();
  const shared = new Set<string>();
  for (const [level, place] of places) {
    const isTruth = /^(true|false|yes|no)$/i.test(level);
    if (!isTruth && !(level.trim() && Number.isFinite(Number(level)))) continue;
    const text = spelledAs(isTruth ? "boolean" : "number", level);
    // An engine may write a whole float with or without a fraction.
    for (const key of /^-?\d+$/.test(text) ? [text, `${text}.0`] : [text]) {
      if (typed.has(key)) shared.add(key);
      typed.set(key, place);
    }
  }
  return new Map([...typed].filter(([key]) => !shared.has(key) && !places.has(key)));
}
