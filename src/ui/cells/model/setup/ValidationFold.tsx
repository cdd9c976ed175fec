import type { ReactNode } from "react";
import { targetNames } from "../../../../models/features/plan";
import type { ColumnFacts, ModelPlan } from "../../../../models/types";
import {
  splitColumns,
  timeColumn,
  validationKinds,
  validationSchema,
  type Validation,
} from "../../../../models/validation/schema";
import { Field } from "../../../widgets/Field";
import { Fold } from "../../../widgets/Fold";
import { SchemaForm } from "../../../widgets/SchemaForm";
import { Select } from "../../../widgets/Select";
import type { LearningProps } from "./props";
import { SeedField } from "./SeedField";
import { describeValidation } from "./wording";

const KINDS = Object.entries(validationKinds).map(([kind, { label }]) => ({
  value: kind as Validation["kind"],
  label,
}));

type ValidationProps = LearningProps & {
  profiles: ColumnFacts[];
  plan?: ModelPlan;
  fixedTask?: boolean;
  children?: ReactNode;
};

export function ValidationFold({ cell, update, profiles, plan, fixedTask, children }: ValidationProps) {
  const task = cell.task === "auto" ? plan?.task : cell.task;
  const summary = [task, describeValidation(cell.validation).brief, `seed ${cell.seed}`];
  const others = profiles.map(({ name }) => name).filter((name) => !targetNames(cell).includes(name));
  const times = profiles.filter(
    ({ name, type }) => others.includes(name) && type !== "text" && type !== "boolean",
  );
  const columnsFor: Record<string, string[]> = {
    column: others,
    group: others,
    time: times.map(({ name }) => name),
  };
  const [isGrouped, isTimed] = [
    splitColumns(cell.validation).length > 0,
    Boolean(timeColumn(cell.validation)),
  ];
  // Groups, time and a method each decide the split alone.
  const isRuledOut: Record<string, boolean> = {
    method: isGrouped || isTimed,
    group: isTimed && !isGrouped,
    time: isGrouped && !isTimed,
  };
  function setKind(kind: Validation["kind"]) {
    const { group, time } = cell.validation as { group?: string; time?: string };
    const kept =
      kind === "holdout" || kind === "kfold" ? { ...(group && { group }), ...(time && { time }) } : {};
    update({ validation: validationSchema.parse({ kind, ...kept }) });
  }
  return (
    <Fold title="Task and validation" summary={summary.filter(Boolean).join(", ")}>
      <div className="fields model-validation">
        {!fixedTask && (
          <Field label="Task" hint="Classification picks one of a few classes. Regression predicts a number.">
            <Select
              value={cell.task}
              options={[
                { value: "auto", label: cell.task === "auto" && task ? `Auto (${task})` : "Auto" },
                { value: "classification", label: "Classification" },
                { value: "regression", label: "Regression" },
                ...(cell.model === "net" ? [{ value: "autoencoder" as const, label: "Autoencoder" }] : []),
              ]}
              onChange={(choice) => update({ task: choice })}
            />
          </Field>
        )}
        <Field label="Validation" hint="Which rows are kept from training, to score the model fairly.">
          <Select value={cell.validation.kind} options={KINDS} onChange={setKind} />
        </Field>
        <SchemaForm
          schema={validationKinds[cell.validation.kind].schema}
          value={cell.validation}
          onChange={(validation, field) => update({ validation }, field)}
          only={({ name }) => !isRuledOut[name]}
          custom={(field, value, set) =>
            columnsFor[field.name] ? (
              <Field label={field.title} hint={field.description}>
                <Select
                  value={value as string}
                  options={[
                    ...(field.optional ? [{ value: "", label: "Nothing" }] : []),
                    ...columnsFor[field.name],
                  ]}
                  onChange={(column) => set(column || undefined)}
                />
              </Field>
            ) : undefined
          }
        />
        <SeedField seed={cell.seed} update={update} />
        {children}
      </div>
    </Fold>
  );
}
