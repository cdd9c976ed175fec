import { memo } from "react";
import type { ColumnType, Value } from "../../runtime/column";
import { formatValue } from "./format-value";

interface GridCellProps {
  value: Value | undefined;
  type: ColumnType;
  index: number;
  left: number;
  width: number;
  selected?: "cursor" | "range";
}

export const GridCell = memo(function GridCell({ value, type, index, left, width, selected }: GridCellProps) {
  const text = value === undefined ? "" : value === null ? "missing" : formatValue(value, type);
  return (
    <div
      role="cell"
      aria-colindex={index + 1}
      data-type={type}
      data-selected={selected}
      className={value === null ? "grid-missing" : undefined}
      title={typeof value === "number" ? String(value) : text}
      style={{ left, width }}
    >
      {text}
    </div>
  );
});
