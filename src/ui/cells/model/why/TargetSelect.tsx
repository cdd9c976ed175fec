import type { Target } from "../../../../runtime/format";
import { Field } from "../../../widgets/Field";
import { Select } from "../../../widgets/Select";

interface TargetSelectProps {
  targets: Target[];
  value: number;
  onChange(target: number): void;
}

/** A choice among the model's targets. It draws nothing unless there are several. */
export function TargetSelect({ targets, value, onChange }: TargetSelectProps) {
  if (targets.length < 2) return null;
  return (
    <div className="fields">
      <Field label="For the target">
        <Select
          value={String(value)}
          options={targets.map(({ name }, at) => ({ value: String(at), label: name }))}
          onChange={(at) => onChange(Number(at))}
        />
      </Field>
    </div>
  );
}
