import { Field } from "../../widgets/Field";
import { NumberListInput } from "../../widgets/NumberListInput";

type Codes = Record<string, number[]>;

/** The codes for missing of each column that was asked about. */
export function MissingCodes({ codes, onChange }: { codes: Codes; onChange(codes: Codes): void }) {
  return Object.entries(codes).map(([name, numbers]) => (
    <Field key={name} label={`Codes for missing in ${name}`} hint="Numbers, with commas between them.">
      <NumberListInput
        value={numbers}
        placeholder="None"
        onChange={(next = []) => onChange({ ...codes, [name]: next })}
      />
    </Field>
  ));
}
