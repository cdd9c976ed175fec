import type { Task } from "../../../../runtime/format";
import { Fold } from "../../../widgets/Fold";
import { fieldsOf, type FieldInfo } from "../../../widgets/schema-fields";
import { SchemaForm, type SchemaFormProps } from "../../../widgets/SchemaForm";

export type Params = Record<string, unknown>;

/** A field with a `task` in its meta is for that task alone, but stays in sight while it is set. */
export const suitsTask = (field: FieldInfo, task: Task, params: Params) =>
  (field.task ?? task) === task || params[field.name] !== undefined;

function Fields({ only = () => true, ...form }: SchemaFormProps<Params>) {
  return (
    <>
      <div className="fields model-params">
        <SchemaForm {...form} only={(field) => field.type !== "boolean" && only(field)} />
      </div>
      <div className="row model-switches">
        <SchemaForm {...form} only={(field) => field.type === "boolean" && only(field)} />
      </div>
    </>
  );
}

/** A model's settings. Switches get a row of their own, and fields marked `advanced` are folded away. */
export function ParamsForm({ only = () => true, ...form }: SchemaFormProps<Params>) {
  const isAdvanced = (field: FieldInfo) => Boolean(field.advanced) && only(field);
  return (
    <>
      <Fields {...form} only={(field) => !field.advanced && only(field)} />
      {fieldsOf(form.schema).some(isAdvanced) && (
        <Fold title="More settings">
          <Fields {...form} only={isAdvanced} />
        </Fold>
      )}
    </>
  );
}
