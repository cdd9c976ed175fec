import { kindOfModel } from "../../../../models/registry";
import { useTable } from "../../../store/states";
import { Field } from "../../../widgets/Field";
import { Fold } from "../../../widgets/Fold";
import { fieldsOf } from "../../../widgets/schema-fields";
import { SchemaForm } from "../../../widgets/SchemaForm";
import { Select } from "../../../widgets/Select";
import type { PlannedProps } from "../editors";
import { describeParams } from "./wording";

/** The settings of any kind of model, from its schema. A field with `column: true` in its meta names a numeric column. */
export function ParamsFold({ cell, update }: PlannedProps) {
  const { schema } = kindOfModel(cell.model);
  const columns = useTable(cell.table)?.columns ?? [];
  const numeric = columns
    .filter(({ type }) => type === "number" || type === "integer")
    .map(({ name }) => name);
  const fields = fieldsOf(schema).filter(({ hidden }) => !hidden);
  if (fields.length === 0) return null;
  const form = {
    schema,
    value: cell.params,
    onChange: (params: typeof cell.params, field: string) => update({ params }, field),
  };
  return (
    <Fold title="Settings" summary={describeParams(schema, cell.params) || "defaults"}>
      <div className="fields model-params">
        <SchemaForm
          {...form}
          only={({ type }) => type !== "boolean"}
          custom={({ name, title, description }, value, set) =>
            schema.shape[name].meta()?.column ? (
              <Field label={title} hint={description}>
                <Select
                  value={String(value ?? "")}
                  options={[{ value: "", label: "None" }, ...numeric]}
                  onChange={(column) => set(column || undefined)}
                />
              </Field>
            ) : undefined
          }
        />
      </div>
      <div className="row model-switches">
        <SchemaForm {...form} only={({ type }) => type === "boolean"} />
      </div>
    </Fold>
  );
}
