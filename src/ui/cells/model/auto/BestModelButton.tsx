import { Trophy } from "lucide-react";
import { kindOfModel } from "../../../../models/registry";
import { addCell } from "../../../store/notebook";
import { train } from "../../../store/training";
import { Button } from "../../../widgets/Button";
import type { PlannedProps } from "../editors";

/** A cell with settings of its own keeps them, and the blend gets a new cell below. */
export function BestModelButton({ cell, update, plan, disabled }: PlannedProps & { disabled: boolean }) {
  const { label, help } = kindOfModel("auto");
  function start() {
    const { id, name, view, ...setup } = cell;
    // A kind of model that does only one task has settled the task, so the blend is given that task explicitly.
    const task = kindOfModel(cell.model).only ? plan.task : cell.task;
    const blend = { model: "auto", params: {}, startFrom: undefined, task } as const;
    const hasOwnWork = Object.keys(cell.params).length > 0 || cell.startFrom;
    if (hasOwnWork) return train(addCell({ ...setup, ...blend, name: `${name}_best` }, id).id);
    update(blend);
    return train(id);
  }
  return (
    <Button
      icon={Trophy}
      className="model-train"
      disabled={disabled}
      title={help}
      onClick={() => void start()}
    >
      {label}
    </Button>
  );
}
