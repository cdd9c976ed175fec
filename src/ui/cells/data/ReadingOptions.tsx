import { z } from "zod";
import { plural } from "../../../runtime/errors";
import { type ReadOptions, readOptionsSchema, type ReadReport } from "../../../tables/read/options";
import { Button } from "../../widgets/Button";
import { Field } from "../../widgets/Field";
import { Fold } from "../../widgets/Fold";
import type { FieldInfo } from "../../widgets/schema-fields";
import { SchemaForm } from "../../widgets/SchemaForm";
import { Select } from "../../widgets/Select";
import { TextInput } from "../../widgets/TextInput";
import { ColumnTypes } from "./ColumnTypes";
import { type ChoiceName, CHOICES, labelOf } from "./labels";
import { MissingCodes } from "./MissingCodes";

/** Not the empty string, which is a choice of its own: no quote, no comment mark. */
const AUTO = "auto";
const COUNTS = ["skipRows", "headerRows", "skipFooter"];
const VALUES = ["decimal", "dateOrder", "missing"];

/** The options that mean something in each format. */
function applies(name: string, { format, detected }: ReadReport): boolean {
  if (format === "delimited") return true;
  if (format === "workbook") return [...COUNTS, ...VALUES, "comment", "trim", "limits"].includes(name);
  if (format === "parquet") return false;
  return (
    [...VALUES, "encoding"].includes(name) || (name === "headerRows" && detected.headerRows !== undefined)
  );
}

interface ControlProps {
  field: FieldInfo;
  value: unknown;
  detected: unknown;
  set(value: unknown): void;
}

function Choice({ field, value, detected, set }: ControlProps) {
  const name = field.name as ChoiceName;
  const unset = name === "limits" ? "Not numbers" : "Auto";
  const auto = value === undefined && detected !== undefined ? `Auto: ${labelOf(name, detected)}` : unset;
  const choices = Object.entries(CHOICES[name]).map(([value, label]) => ({ value, label }));
  return (
    <Field label={field.title} hint={field.description}>
      <Select
        value={String(value ?? AUTO)}
        options={[{ value: AUTO, label: auto }, ...choices]}
        onChange={(next) =>
          set(next === AUTO ? undefined : field.type === "boolean" ? next === "true" : next)
        }
      />
    </Field>
  );
}

function Words({ field, value, detected, set }: ControlProps) {
  const joined = (words: unknown) => (Array.isArray(words) ? words.join(", ") : "");
  const split = (text: string) => text.split(",").flatMap((word) => word.trim() || []);
  return (
    <Field
      label={field.title}
      hint={`${field.description} Put commas between them; a lone comma means none.`}
    >
      <TextInput
        value={value ? joined(value) || "," : ""}
        placeholder={joined(detected) ? `Auto: ${joined(detected)}` : "Auto"}
        onChange={(text) => set(text.trim() === "" ? undefined : split(text))}
      />
    </Field>
  );
}

interface ReadingOptionsProps {
  options: ReadOptions;
  /** Absent when the load failed. */
  report?: ReadReport;
  onChange(options: ReadOptions | undefined, field?: string): void;
}

export function ReadingOptions({ options, report, onChange }: ReadingOptionsProps) {
  const { types = {}, ...general } = options;
  const changed = Object.keys(general).length + Object.keys(types).length;
  const detected: Record<string, unknown> = report?.detected ?? {};
  const auto = (name: string) =>
    name in detected && !(name in options) ? `Auto: ${detected[name]}` : "Auto";
  // The cell itself offers the sheets, once they are known.
  const isShown = (name: string) =>
    !report || (name !== "sheet" && (name in options || applies(name, report)));
  const schema = z.object(
    Object.fromEntries(Object.entries(readOptionsSchema.shape).filter(([name]) => isShown(name))),
  );
  return (
    <Fold title="Reading options" summary={changed > 0 && plural(changed, "change")}>
      <div className="fields">
        <SchemaForm
          schema={schema}
          value={options}
          onChange={(next, name) => onChange(next, name in CHOICES ? undefined : name)}
          fallbacks={Object.fromEntries(COUNTS.map((name) => [name, auto(name)]))}
          custom={(field, value, set) => {
            const Control = field.name in CHOICES ? Choice : field.name === "missing" ? Words : undefined;
            return (
              Control && <Control field={field} value={value} detected={detected[field.name]} set={set} />
            );
          }}
        />
        <MissingCodes
          codes={options.missingCodes ?? {}}
          onChange={(missingCodes) => onChange({ ...options, missingCodes }, "missingCodes")}
        />
      </div>
      {report && (
        <ColumnTypes
          columns={report.columns}
          types={types}
          onChange={(types) => onChange({ ...general, types })}
        />
      )}
      {changed > 0 && (
        <div className="row">
          <Button onClick={() => onChange(undefined)}>Detect everything again</Button>
        </div>
      )}
    </Fold>
  );
}
