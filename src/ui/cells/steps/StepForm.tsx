import { Plus, X } from "lucide-react";
import type { z } from "zod";
import { sameName } from "../../../notebook/names";
import { ITSELF } from "../../../tables/steps/step";
import { Button, IconButton } from "../../widgets/Button";
import type { Surroundings } from "../../widgets/column-fields";
import { applies, type FieldInfo, fieldsOf, type Values } from "../../widgets/schema-fields";
import { SchemaForm } from "../../widgets/SchemaForm";
import { likelyKey } from "./likely-key";

interface StepFormProps {
  schema: z.ZodObject;
  values: Values;
  around: Surroundings;
  onChange(values: Values): void;
}

const isSingle = ({ name, item }: FieldInfo) => name !== "kind" && !item;

/** A step's schema as a form: its single fields on one line, and a line for each row of its lists. */
export function StepForm({ schema, values, around, onChange }: StepFormProps) {
  const tableOf = (step: Values) =>
    step.table === ITSELF
      ? around
      : around.tables?.find(({ name }) => sameName(name, String(step.table ?? "")));
  const lists = fieldsOf(schema).filter((field) => field.item && applies(field, values));

  function change(next: Values) {
    const keys = lists.find(({ item }) => fieldsOf(item!).some(({ input }) => input === "otherColumn"));
    const key =
      keys && next.table !== values.table && likelyKey(around.columns, tableOf(next)?.columns ?? []);
    onChange(key ? { ...next, [keys.name]: [key] } : next);
  }

  const column = around.columns.find(({ name }) => name === values.column);
  const inStep = { ...around, column, other: tableOf(values) };
  const listLeads = fieldsOf(schema).find(({ name }) => name !== "kind")?.item !== undefined;
  const singles = (
    <div className="step-line">
      <SchemaForm inline only={isSingle} schema={schema} value={values} around={inStep} onChange={change} />
    </div>
  );
  return (
    <>
      {!listLeads && singles}
      {lists.map((list) => (
        <Rows
          key={list.name}
          list={list}
          rows={values[list.name] as Values[]}
          around={inStep}
          onChange={(rows) => onChange({ ...values, [list.name]: rows })}
        />
      ))}
      {listLeads && singles}
    </>
  );
}

interface RowsProps {
  list: FieldInfo;
  rows: Values[];
  around: Surroundings;
  onChange(rows: Values[]): void;
}

function Rows({ list, rows, around, onChange }: RowsProps) {
  const schema = list.item!;
  const addLabel = list.add ?? "Add";
  const add = () => onChange([...rows, schema.parse({})]);
  if (rows.length === 0) {
    return (
      <div className="step-line">
        <Button variant="quiet" icon={Plus} onClick={add}>
          {addLabel}
        </Button>
      </div>
    );
  }
  return rows.map((row, at) => (
    <div key={at} className="step-line" role="group" aria-label={`${list.title} ${at + 1}`}>
      {list.lead && <span className="muted">{at === 0 ? list.lead : "and"}</span>}
      <SchemaForm
        inline
        schema={schema}
        value={row}
        around={around}
        onChange={(next) => onChange(rows.with(at, next))}
      />
      {rows.length > 1 && (
        <IconButton icon={X} label="Remove this line" onClick={() => onChange(rows.toSpliced(at, 1))} />
      )}
      {at === rows.length - 1 && <IconButton icon={Plus} label={addLabel} onClick={add} />}
    </div>
  ));
}
