import { X } from "lucide-react";
import type { Entry } from "../../../models/compare/schema";
import { kindOfModel } from "../../../models/registry";
import { IconButton } from "../../widgets/Button";
import { Checkbox } from "../../widgets/Checkbox";
import { NumberListInput } from "../../widgets/NumberListInput";
import { applies, fieldsOf, type FieldInfo, type Values } from "../../widgets/schema-fields";
import { Select } from "../../widgets/Select";
import { describeParams, describeValue } from "../model/setup/wording";

const choicesOf = (field: FieldInfo): unknown[] | undefined =>
  field.type === "boolean" ? [true, false] : field.enum;
const isNumber = ({ type }: FieldInfo) => type === "number" || type === "integer";

function firstValues(field: FieldInfo): unknown[] {
  const usual = field.default;
  if (typeof usual !== "number") return choicesOf(field) ?? [];
  const around = [usual / 2, usual, usual * 2].map((value) =>
    field.type === "integer" ? Math.round(value) : value,
  );
  return [...new Set(around)].filter((value) => !field.check(value));
}

/** The settings of one model to try several values of. */
export function Sweep({ entry, onChange }: { entry: Entry; onChange(entry: Entry): void }) {
  const { params = {}, sweep = {} } = entry;
  const { schema } = kindOfModel(entry.model);
  const fields = fieldsOf(schema).filter((field) => !field.hidden && (isNumber(field) || choicesOf(field)));
  const usual = { ...Object.fromEntries(fields.map((field) => [field.name, field.default])), ...params };
  const choicesTried = Object.entries(sweep)
    .filter(([, values]) => values.some((value) => typeof value !== "number"))
    .reduce<Values[]>(
      (tried, [name, values]) => tried.flatMap((each) => values.map((value) => ({ ...each, [name]: value }))),
      [usual],
    );
  const offered = fields.filter(
    (field) => !(field.name in sweep) && choicesTried.some((values) => applies(field, values)),
  );

  function set(name: string, values: unknown[] | undefined) {
    const { [name]: dropped, ...others } = sweep;
    onChange({ ...entry, sweep: values ? { ...sweep, [name]: values } : others });
  }

  return (
    <div className="compare-sweep">
      {Object.keys(params).length > 0 && <p className="muted small">{describeParams(schema, params)}</p>}
      {Object.entries(sweep).map(([name, values]) => {
        const field = fields.find((each) => each.name === name);
        const title = field?.title ?? name;
        return (
          <div key={name} className="row">
            <span title={field?.description}>{title}</span>
            {field ? (
              <Values field={field} values={values} onChange={(next) => set(name, next)} />
            ) : (
              <span className="muted small">{JSON.stringify(values)}</span>
            )}
            <IconButton icon={X} label={`Do not sweep ${title}`} onClick={() => set(name, undefined)} />
          </div>
        );
      })}
      {offered.length > 0 && (
        <Select
          aria-label="Sweep a setting"
          value=""
          placeholder="Sweep a setting…"
          options={offered.map(({ name, title }) => ({ value: name, label: title }))}
          onChange={(name) => set(name, firstValues(offered.find((field) => field.name === name)!))}
        />
      )}
    </div>
  );
}

function Values({
  field,
  values,
  onChange,
}: {
  field: FieldInfo;
  values: unknown[];
  onChange(values: unknown[]): void;
}) {
  const choices = choicesOf(field);
  if (choices) {
    return choices.map((choice) => (
      <Checkbox
        key={String(choice)}
        checked={values.includes(choice)}
        onChange={(on) => onChange(choices.filter((each) => (each === choice ? on : values.includes(each))))}
      >
        {describeValue(field, choice)}
      </Checkbox>
    ));
  }
  return (
    <NumberListInput
      aria-label={`Values of ${field.title}`}
      placeholder="Values, with commas"
      value={values as number[]}
      check={(numbers) => numbers?.map(field.check).find(Boolean)}
      onChange={(numbers) => onChange(numbers ?? [])}
    />
  );
}
