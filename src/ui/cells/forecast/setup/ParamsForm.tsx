import type { z } from "zod";
import { Fold } from "../../../widgets/Fold";
import { fieldsOf, type FieldInfo } from "../../../widgets/schema-fields";
import { SchemaForm } from "../../../widgets/SchemaForm";

export type Params = Record<string, unknown>;

export interface ParamsProps {
  value: Params;
  onChange(value: Params, mergeKey?: string): void;
}

interface ParamsFormProps extends ParamsProps {
  schema: z.ZodObject;
  fallbacks?: Params;
  only?(field: FieldInfo): boolean;
}

/** The fields of a schema, with its switches in a row of their own. */
function Fields({ only = () => true, ...form }: ParamsFormProps) {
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

/** Fields marked `advanced` in their schema are folded away. */
export function ParamsForm({ only = () => true, ...form }: ParamsFormProps) {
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
