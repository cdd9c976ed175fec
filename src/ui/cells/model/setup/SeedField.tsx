import { Field } from "../../../widgets/Field";
import { NumberInput } from "../../../widgets/NumberInput";

export function SeedField({
  seed,
  update,
}: {
  seed: number;
  update(changes: { seed: number }, mergeKey: string): void;
}) {
  return (
    <Field
      label="Seed"
      hint="Fixes all that is random, so that the same settings give the same model on the same backend."
    >
      <NumberInput
        value={seed}
        check={(next) => (Number.isSafeInteger(next) ? undefined : "Enter a whole number.")}
        onChange={(next) => update({ seed: next! }, "seed")}
      />
    </Field>
  );
}
