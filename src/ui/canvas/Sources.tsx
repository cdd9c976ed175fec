import { kindOfLayer } from "../../nets/all-layers";
import { INPUT, OUTPUT, upstreamOf, type WiredLayer, type Wiring } from "../../nets/wiring";
import { Checkbox } from "../widgets/Checkbox";
import { Field } from "../widgets/Field";
import { Select } from "../widgets/Select";

interface SourcesProps {
  layer: WiredLayer;
  wiring: Wiring;
  onChange(inputs: string[]): void;
}

/** Form fields for a layer's inputs, so that any connection can be made without a pointer. */
export function Sources({ layer, wiring, onChange }: SourcesProps) {
  const { inputs } = layer;
  const options = [...new Set([INPUT, ...wiring.map(({ name }) => name), ...inputs])]
    .filter((name) => inputs.includes(name) || (name !== layer.name && name !== OUTPUT))
    .map((name) => {
      const loops = !inputs.includes(name) && upstreamOf(wiring, name).has(layer.name);
      return { value: name, label: loops ? `${name} (would make a loop)` : name, disabled: loops };
    });

  if (!kindOfLayer(layer).merges) {
    return (
      <Field label="Takes input from">
        <Select
          value={inputs.join(", ")}
          options={[...options, { value: "", label: "Nothing" }]}
          onChange={(name) => onChange(name ? [name] : [])}
        />
      </Field>
    );
  }
  return (
    <div className="field net-sources" role="group" aria-label="Takes input from">
      <span className="field-label">Takes input from</span>
      <div className="row">
        {options.map(({ value, label, disabled }) => (
          <Checkbox
            key={value}
            checked={inputs.includes(value)}
            disabled={disabled}
            onChange={(checked) =>
              onChange(checked ? [...inputs, value] : inputs.filter((name) => name !== value))
            }
          >
            {label}
          </Checkbox>
        ))}
      </div>
    </div>
  );
}
