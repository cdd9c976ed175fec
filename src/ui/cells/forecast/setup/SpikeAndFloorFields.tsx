import { kindOfForecaster } from "../../../../forecast/registry";
import { Field } from "../../../widgets/Field";
import { Select } from "../../../widgets/Select";
import type { SetupProps } from "./props";

export function SpikeAndFloorFields({ cell, update }: SetupProps) {
  const usual = kindOfForecaster(cell.model).ignoresSpikes ? "ignore" : "keep";
  return (
    <div className="fields">
      <Field
        label="One-off spikes"
        hint="Values far from their neighbours that do not come back with the season."
      >
        <Select
          value={cell.spikes ?? usual}
          options={[
            { value: "ignore", label: "Keep out of the fit" },
            { value: "keep", label: "Fit as they are" },
          ]}
          onChange={(spikes) => update({ spikes: spikes === usual ? undefined : spikes })}
        />
      </Field>
      <Field
        label="Floor at zero"
        hint="A history that was never negative gets no negative forecast or bound."
      >
        <Select
          value={cell.allowNegative ? "allow" : "floor"}
          options={[
            { value: "floor", label: "On" },
            { value: "allow", label: "Lifted" },
          ]}
          onChange={(choice) => update({ allowNegative: choice === "allow" || undefined })}
        />
      </Field>
    </div>
  );
}
