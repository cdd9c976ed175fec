import type { ColumnInfo } from "../../../runtime/column";
import { InputError } from "../../../runtime/errors";
import { comparableTypes } from "../../convert/sql-types";
import { plainIdentifier, plainTableRef, splitTableName } from "../../sql/quote";
import { uniqueName } from "../../sql/unique-name";
import { textField } from "../fields";
import { TYPE_WORDS } from "../find-column";
import { ITSELF, type StepContext } from "../step";

/** The second table of a step. In SQL the step's input is `a`, and this one is `b`. */
export interface OtherTable {
  ref: string;
  /** What notes call it. */
  label: string;
  /** Ends those of its column names that clash. */
  suffix: string;
  columns: ColumnInfo[];
  rowCount: number;
}

export const a = (name: string) => `a.${plainIdentifier(name)}`;
export const b = (name: string) => `b.${plainIdentifier(name)}`;

export const tableField = (lead = "with", offersItself = false) =>
  textField({
    title: "With table",
    description: "The other table, whose rows are combined with these.",
    lead,
    input: "table",
    offersItself,
  });

export function otherTable(table: string, { input, columns, rowCount, describe }: StepContext): OtherTable {
  if (table === ITSELF) {
    return { ref: input, label: "the second copy", suffix: "2", columns, rowCount };
  }
  return { ...describe(table), ref: plainTableRef(table), label: table, suffix: table.replace(".", "_") };
}

export const tableInputs = ({ table }: { table: string }) => (table && table !== ITSELF ? [table] : []);

export function withTableRenamed<Step extends { table: string }>(
  step: Step,
  rename: (cell: string) => string,
): Step {
  const { cell } = splitTableName(step.table);
  return cell ? { ...step, table: rename(cell) + step.table.slice(cell.length) } : step;
}

export const comparable = (here: ColumnInfo, there: ColumnInfo) => comparableTypes(here.type, there.type);

export function checkComparable(here: ColumnInfo, there: ColumnInfo): void {
  if (comparable(here, there)) return;
  throw new InputError(
    `"${here.name}" holds ${TYPE_WORDS[here.type]} here but "${there.name}" holds ${TYPE_WORDS[there.type]} there. Match columns of one type, or convert one first.`,
  );
}

export interface ColumnPair {
  here: string;
  there: string;
}

/** The columns that both tables have by name, whatever its case. */
export function sharedColumns(columns: ColumnInfo[], others: ColumnInfo[]): ColumnPair[] {
  return columns.flatMap((here) => {
    const there = others.find(({ name }) => name.toLowerCase() === here.name.toLowerCase());
    if (there) checkComparable(here, there);
    return there ? [{ here: here.name, there: there.name }] : [];
  });
}

/** The other table's columns, less `omitted`, under names that are not among `taken`. */
export function addedColumns(taken: string[], other: OtherTable, omitted: string[] = []) {
  const added = other.columns.map(({ name }) => name).filter((name) => !omitted.includes(name));
  // Names that do not clash are kept, so a suffixed one must avoid them too.
  const used = [...taken, ...added];
  const renamings: string[] = [];
  const names = added.map((name) => {
    if (uniqueName(name, taken) === name) return name;
    const shown = uniqueName(`${name}_${other.suffix}`, used);
    used.push(shown);
    renamings.push(`"${shown}"`);
    return shown;
  });
  const more = renamings.length > 3 ? ` and ${renamings.length - 3} more` : "";
  return {
    names,
    list: added.map((name, at) =>
      names[at] === name ? b(name) : `${b(name)} as ${plainIdentifier(names[at])}`,
    ),
    notes:
      renamings.length > 0 ? [`Renamed to avoid a clash: ${renamings.slice(0, 3).join(", ")}${more}.`] : [],
  };
}
