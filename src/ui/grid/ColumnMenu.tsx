import {
  ArrowDownWideNarrow,
  ArrowUpNarrowWide,
  CalendarDays,
  ChartColumn,
  ChevronDown,
  Funnel,
  Group,
  PaintBucket,
  Pencil,
  Replace,
  Shapes,
  Target,
  Trash2,
} from "lucide-react";
import type { ColumnInfo } from "../../runtime/column";
import { MOMENTS, NUMBERS } from "../../tables/steps/find-column";
import { stepSchema } from "../../tables/steps/registry";
import type { Look, TableInfo } from "../../tables/types";
import { Menu, MenuDivider, MenuItem } from "../widgets/Menu";
import { addSteps, chartColumn, predictColumn } from "./acts";
import type { Topic } from "./GridDialog";

interface ColumnMenuProps {
  table: TableInfo;
  column: ColumnInfo;
  /** Only one header is a stop of the Tab key; the arrows reach the others. */
  isTabStop: boolean;
  sorted?: "asc" | "desc";
  onSort(sort: Look["sort"]): void;
  onAsk(topic: Topic): void;
}

export function ColumnMenu({ table, column, isTabStop, sorted, onSort, onAsk }: ColumnMenuProps) {
  const { name, type } = column;
  const isMoment = MOMENTS.includes(type);
  const add = (draft: object) => addSteps(table, [stepSchema.parse(draft)]);
  const ask = (draft: object) => onAsk({ column, step: stepSchema.parse(draft) });
  const Mark = sorted === "asc" ? ArrowUpNarrowWide : sorted === "desc" ? ArrowDownWideNarrow : ChevronDown;
  return (
    <Menu
      trigger={(props) => (
        <button
          type="button"
          className="grid-name"
          title={name}
          tabIndex={isTabStop ? 0 : -1}
          data-sorted={sorted}
          {...props}
        >
          <span>{name}</span>
          <Mark size={14} aria-hidden />
        </button>
      )}
    >
      <MenuItem
        icon={ArrowUpNarrowWide}
        label="Sort ascending"
        onSelect={() => onSort({ column: name, direction: "asc" })}
      />
      <MenuItem
        icon={ArrowDownWideNarrow}
        label="Sort descending"
        onSelect={() => onSort({ column: name, direction: "desc" })}
      />
      <MenuItem icon={Funnel} label="Filter…" onSelect={() => onAsk({ column })} />
      <MenuDivider />
      <MenuItem
        icon={Pencil}
        label="Rename…"
        onSelect={() => ask({ kind: "rename", names: [{ column: name }] })}
      />
      <MenuItem
        icon={Shapes}
        label="Change type…"
        onSelect={() => ask({ kind: "cast", column: name, to: type === "text" ? "number" : "text" })}
      />
      <MenuItem
        icon={PaintBucket}
        label="Fill missing…"
        onSelect={() =>
          ask({ kind: "fill", column: name, method: NUMBERS.includes(type) ? "median" : "value" })
        }
      />
      {isMoment && (
        <MenuItem
          icon={CalendarDays}
          label="Month, year or weekday…"
          onSelect={() => ask({ kind: "datePart", column: name })}
        />
      )}
      {type === "text" && (
        <MenuItem
          icon={Replace}
          label="Recode values"
          onSelect={() => add({ kind: "recode", column: name })}
        />
      )}
      <MenuItem
        icon={Trash2}
        label="Drop column"
        disabled={table.columns.length === 1}
        onSelect={() => add({ kind: "choose", mode: "drop", columns: [name] })}
      />
      <MenuDivider />
      <MenuItem
        icon={Group}
        label="Group by…"
        onSelect={() => ask({ kind: "group", by: [name], ...(isMoment && { dates: "month" }) })}
      />
      <MenuItem icon={ChartColumn} label="Chart this column" onSelect={() => chartColumn(table, column)} />
      <MenuItem
        icon={Target}
        label="Predict this column"
        disabled={isMoment}
        onSelect={() => predictColumn(table, column)}
      />
    </Menu>
  );
}
