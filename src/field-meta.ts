import type { ColumnInfo, ColumnType } from "./runtime/column";

type Siblings = Record<string, unknown>;

/** What the `.meta()` of any schema's field can tell its form. "Its column" is the `column` field beside it. */
export interface FieldMeta {
  title?: string;
  description?: string;
  placeholder?: string;
  /** What the field names. `otherColumn` and `otherColumns` are of the `table` beside it; `value` is a value of its column. */
  input?:
    | ("column" | "columns" | "table" | "otherColumn" | "otherColumns" | "value" | "formula")
    | ("graph" | "keys" | "nodeType" | "relation" | "attribute");
  /** For a field of columns: the types that it offers, if not all. They may depend on the fields beside it. */
  types?:
    | readonly ColumnType[]
    | ((siblings: Siblings, columns: ColumnInfo[]) => readonly ColumnType[] | undefined);
  /** For an enum: what to call each choice. */
  labels?: Record<string, string>;
  /** For an enum: the types of its column that a choice fits, if not all. */
  fits?: Record<string, readonly ColumnType[] | undefined>;
  /** What leaving it out means, where the schema has no default. */
  fallback?: unknown;
  /** For a number: what to say when it is out of range. */
  expects?: string;
  /** For a list: the label of the button that adds to it. */
  add?: string;
  /** For a value: whether it is several, with commas between. */
  listIf?(siblings: Siblings): boolean;
  /** For a table: whether a step's own input is a choice. */
  offersItself?: boolean;

  hidden?: boolean;
  /** Folded away under "More settings". */
  advanced?: boolean;
  /** Shown only while each named field has one of the given values, or while the test holds. */
  showIf?: Record<string, readonly unknown[]> | ((siblings: Siblings, columns: ColumnInfo[]) => boolean);
  /** Shown only while its column has one of these types. */
  showFor?: readonly ColumnType[];
  /** Hidden until it is set, or an error names it. */
  onlyWhenAsked?: boolean;

  /** In an inline form: a word before the field, so that the line reads as a sentence. */
  lead?: string;
  startsLine?: boolean;
}

declare module "zod/v4/core" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface GlobalMeta extends FieldMeta {}
}
