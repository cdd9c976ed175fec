import type { z } from "zod";
import type { FieldInfo } from "../../../widgets/schema-fields";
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
export function ParamsForm({ only = () => true, ...form }: ParamsFormProps) {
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
