import type { ColumnInfo } from "../../../runtime/column";
import { InputError, plural } from "../../../runtime/errors";
import { yesNoField } from "../fields";
import { checkComparable, type ColumnPair, type OtherTable, sharedColumns } from "../joins/other-table";

export const BY_POSITION = "Match columns by position";

export const byPositionField = () =>
  yesNoField({
    title: BY_POSITION,
    description: "Pairs the first column with the first, and so on. Otherwise names are matched.",
  });

export function alignedColumns(columns: ColumnInfo[], other: OtherTable, byPosition?: boolean): ColumnPair[] {
  if (!byPosition) {
    const shared = sharedColumns(columns, other.columns);
    if (shared.length > 0) return shared;
    throw new InputError(
      `${other.label} shares no column name with this table. Rename columns, or tick "${BY_POSITION}".`,
    );
  }
  if (columns.length !== other.columns.length) {
    throw new InputError(
      `This table has ${plural(columns.length, "column")} but ${other.label} has ${other.columns.length}. Choose columns first, or match them by name.`,
    );
  }
  return columns.map((here, at) => {
    checkComparable(here, other.columns[at]);
    return { here: here.name, there: other.columns[at].name };
  });
}

export const unpaired = (columns: ColumnInfo[], pairs: ColumnPair[], side: keyof ColumnPair) =>
  columns.filter(({ name }) => !pairs.some((pair) => pair[side] === name));
