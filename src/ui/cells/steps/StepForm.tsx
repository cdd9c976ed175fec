import { Plus, X } from "lucide-react";
import { sameName } from "../../../notebook/names";
import { ITSELF } from "../../../tables/steps/step";
import { Button, IconButton } from "../../widgets/Button";
import { type FormField, formFields, likelyKey, type Values } from "./form-fields";
import { Fields, type FormProps, type Surroundings } from "./Fields";

/** A step's schema as a form: its single fields on one line, and a line for each row of its lists. */
export function StepForm({ schema, values, around, onChange }: FormProps) {
  const tableOf = (step: Values) =>
    step.table === ITSELF
      ? around
      : around.tables.find(({ name }) => sameName(name, String(step.table ?? "")));
  const lists = formFields(schema).filter(({ item, shownIf }) => item && (shownIf?.(values) ?? true));

  function change(next: Values) {
    const keys = lists.find(({ item }) => formFields(item!).some(({ input }) => input === "otherColumn"));
    const key =
      keys && next.table !== values.table && likelyKey(around.columns, tableOf(next)?.columns ?? []);
    onChange(key ? { ...next, [keys.name]: [key] } : next);
  }

  const inStep = { ...around, other: tableOf(values) };
  const listLeads = formFields(schema).at(0)?.item !== undefined;
  const singles = (
    <div className="step-line">
      <Fields schema={schema} values={values} around={inStep} onChange={change} />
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
  list: FormField;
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
      <Fields
        schema={schema}
        values={row}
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
