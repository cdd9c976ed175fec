import type { Report } from "../../../../models/types";
import { mend } from "../../../../models/verdict/mend";
import type { Remedy } from "../../../../models/verdict/types";
import type { ModelCell } from "../../../../notebook/cells/model";
import { quotedList } from "../../../../runtime/errors";
import { currentNotebook, insertCell, updateCell } from "../../../store/notebook";
import { session } from "../../../store/states";
import { train } from "../../../store/training";

export function labelOf(remedy: Remedy): string {
  switch (remedy.kind) {
    case "leaveOut":
      return `Leave out ${remedy.columns.length > 2 ? `these ${remedy.columns.length} columns` : quotedList(remedy.columns)}`;
    case "keepTogether":
      return `Keep each "${remedy.column}" together`;
    case "byTime":
      return "Validate by time";
    case "dropCopies":
      return "Drop the copies";
    case "weighClasses":
      return "Weigh the classes";
    case "boostWeighted":
      return "Try boosting with weighted classes";
    case "crossValidate":
      return "Cross-validate";
    case "blend":
      return "Try a blend of models";
  }
}

/** Changes a model or a graph net as the remedy says, and trains it again. */
export function applyRemedy(id: string, remedy: Remedy, report: Report) {
  const { cells } = currentNotebook();
  const index = cells.findIndex((each) => each.id === id);
  const cell = cells[index] as ModelCell;
  // A report lacks the features that its model eliminated, and a graph net's plan those of edges.
  const planned = session.states.get(id)?.output.job?.plan.features.map(({ name }) => name) ?? [];
  const features = cell.features ?? [...new Set([...planned, ...report.features])];
  if (remedy.kind === "dropCopies") {
    const steps = [{ kind: "distinct" as const, columns: [...new Set([...features, ...report.targets])] }];
    const { name } = insertCell(
      { kind: "steps", name: `${cell.table} distinct`, table: cell.table, steps, view: { collapsed: true } },
      index,
    );
    // With fewer rows, other columns could pass for ids.
    updateCell(id, { table: name, features });
  } else updateCell(id, mend(remedy, { ...cell, features, task: report.task }));
  return train(id);
}
