import type { ColumnInfo } from "../../runtime/column";
import type { Step } from "../../tables/steps/registry";
import type { TableInfo } from "../../tables/types";
import { Dialog } from "../widgets/Dialog";
import { addSteps } from "./acts";
import { FilterDialog } from "./FilterDialog";
import { StepDialog } from "./StepDialog";
import "./dialogs.css";

/** What a dialog shows of a column: a value in full, the form of a step, or else the values to filter by. */
export interface Topic {
  column: ColumnInfo;
  value?: { row: number; text: string };
  step?: Step;
}

export function GridDialog({ table, topic, onClose }: { table: TableInfo; topic: Topic; onClose(): void }) {
  const { column, value, step } = topic;
  if (value) {
    return (
      <Dialog title={`${column.name}, row ${(value.row + 1).toLocaleString("en-US")}`} onClose={onClose}>
        <p className="whole-value" tabIndex={0}>
          {value.text}
        </p>
      </Dialog>
    );
  }
  const add = (added: Step) => addSteps(table, [added]);
  return step ? (
    <StepDialog table={table} draft={step} onAdd={add} onClose={onClose} />
  ) : (
    <FilterDialog table={table} column={column} onAdd={add} onClose={onClose} />
  );
}
