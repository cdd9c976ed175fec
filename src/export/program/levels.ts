import { toNumber } from "../../runtime/coerce";
import { indexBy } from "../../runtime/reading/names";
import { booleanOf } from "../../runtime/reading/words";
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

/** How an engine writes a category that it took for a boolean, a time of day or a number. */
function typedSpelling(level: string): string | undefined {
  if (/^[a-z]+$/i.test(level) && booleanOf(level) !== undefined) return String(booleanOf(level) === 1);
  const time = /^(\d\d?)(:\d\d)(:\d\d)?$/.exec(level);
  if (time) return time[1].padStart(2, "0") + time[2] + (time[3] ?? ":00");
  return level.trim() && Number.isFinite(Number(level)) ? String(Number(level)) : undefined;
}

/** Where training had text and a table has another type: the places by how its values are written. */
export function typedPlaces({ places }: Levels): Map<string, number> {
  const levels = [...places.keys()].filter(typedSpelling);
  const index = [...indexBy(levels, (level) => typedSpelling(level)!)];
  return new Map(index.flatMap(([key, level]) => (level === undefined ? [] : [[key, places.get(level)!]])));
}
