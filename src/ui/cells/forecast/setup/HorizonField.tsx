import { forecastFields } from "../../../../forecast/schema";
import { MAX_STEPS_AHEAD } from "../../../../runtime/forecast/file";
import { formatCount } from "../../../format";
import { Field } from "../../../widgets/Field";
import { NumberInput } from "../../../widgets/NumberInput";

const checkHorizon = (steps?: number) =>
  forecastFields.horizon.safeParse(steps).success
    ? undefined
    : `Enter a whole number from 1 to ${formatCount(MAX_STEPS_AHEAD)}.`;

interface HorizonFieldProps {
  value?: number;
  /** The horizon that holds while the field is empty, if that is known. */
  usual?: number;
  every?: string;
  onChange(horizon?: number): void;
}

export function HorizonField({ value, usual, every = "step", onChange }: HorizonFieldProps) {
  return (
    <Field
      label={`${every[0].toUpperCase()}${every.slice(1)}s ahead`}
      hint="The horizon. Left empty, it suits the frequency."
    >
      <NumberInput
        value={value}
        placeholder={usual ? `Auto (${usual})` : "Auto"}
        check={checkHorizon}
        onChange={onChange}
      />
    </Field>
  );
}
