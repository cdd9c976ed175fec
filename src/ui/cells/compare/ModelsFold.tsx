import { countCandidates, suitableModels } from "../../../models/compare/plan";
import type { Entry } from "../../../models/compare/schema";
import { kindOfModel } from "../../../models/registry";
import type { ModelPlan } from "../../../models/types";
import type { CompareCell } from "../../../notebook/cells/compare";
import { plural } from "../../../runtime/errors";
import { Button } from "../../widgets/Button";
import { Checkbox } from "../../widgets/Checkbox";
import { Fold } from "../../widgets/Fold";
import type { CellViewProps } from "../props";
import { Sweep } from "./Sweep";

type ModelsProps = Pick<CellViewProps<CompareCell>, "cell" | "update"> & { plan: ModelPlan };

export function ModelsFold({ cell, update, plan }: ModelsProps) {
  const suitable = suitableModels(plan);
  const entries: Entry[] = cell.models ?? suitable.map((model) => ({ model }));
  // A notebook that was written by hand may have a kind twice, or one for another task.
  const rows = [
    ...new Set([
      ...suitable,
      ...(plan.targets.length === 1 ? (["auto"] as const) : []),
      ...entries.map(({ model }) => model),
    ]),
  ].flatMap((model) => {
    const own = entries.filter((entry) => entry.model === model);
    return own.length > 0 ? own : [{ model }];
  });
  const choose = (changed: Entry, next: Entry | undefined) =>
    update({
      models: rows.flatMap((row) => (row === changed ? (next ?? []) : entries.includes(row) ? row : [])),
    });
  const how = cell.models ? "chosen by you" : "all that suit the target";

  return (
    <Fold title="Models and sweeps" summary={`${plural(countCandidates(entries), "model")}, ${how}`}>
      <div>
        {rows.map((row, index) => {
          const { label: kind, help } = kindOfModel(row.model);
          const label = "label" in row && row.label ? `${row.label} (${kind})` : kind;
          const chosen = entries.includes(row);
          return (
            <div key={index} className="compare-entry" role="group" aria-label={label}>
              <Checkbox checked={chosen} hint={help} onChange={(on) => choose(row, on ? row : undefined)}>
                {label}
              </Checkbox>
              {chosen && <Sweep entry={row} onChange={(next) => choose(row, next)} />}
            </div>
          );
        })}
      </div>
      <div className="row">
        <Button variant="quiet" onClick={() => update({ models: [] })}>
          Untick all
        </Button>
        <Button variant="quiet" disabled={!cell.models} onClick={() => update({ models: undefined })}>
          Choose automatically
        </Button>
      </div>
    </Fold>
  );
}
