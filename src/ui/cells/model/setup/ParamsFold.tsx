import { kindOfModel } from "../../../../models/registry";
import { classWeights } from "../../../../nets/settings";
import { useTable } from "../../../store/states";
import { Fold } from "../../../widgets/Fold";
import { fieldsOf } from "../../../widgets/schema-fields";
import type { PlannedProps } from "../editors";
import { ClassWeights } from "../net/ClassWeights";
import { ParamsForm, suitsTask } from "./ParamsForm";
import { describeParams } from "./wording";

/** The settings of any kind of model, from its schema. */
export function ParamsFold({ cell, update, plan }: PlannedProps) {
  const { schema } = kindOfModel(cell.model);
  const columns = useTable(cell.table)?.columns ?? [];
  if (fieldsOf(schema).every(({ hidden }) => hidden)) return null;
  return (
    <Fold title="Settings" summary={describeParams(schema, cell.params) || "defaults"}>
      <ParamsForm
        schema={schema}
        value={cell.params}
        around={{ columns }}
        only={(field) => suitsTask(field, plan.task, cell.params)}
        onChange={(params, field) => update({ params }, field)}
        custom={({ name, description }, value, set) =>
          name === "classWeights" ? (
            <ClassWeights
              cellId={cell.id}
              targets={plan.targets.map(({ name }) => name)}
              hint={description}
              value={classWeights.safeParse(value).data}
              onChange={set}
            />
          ) : undefined
        }
      />
    </Fold>
  );
}
