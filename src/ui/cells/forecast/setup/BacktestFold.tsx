import { backtestSchema, type BacktestSettings } from "../../../../forecast/schema";
import { plural } from "../../../../runtime/errors";
import { Field } from "../../../widgets/Field";
import { Fold } from "../../../widgets/Fold";
import { NumberInput } from "../../../widgets/NumberInput";
import { SchemaForm } from "../../../widgets/SchemaForm";
import type { SetupProps } from "./props";

function applies(field: string, { kind, window }: BacktestSettings) {
  if (field === "kind") return true;
  if (field === "origins" || field === "step") return kind !== "none";
  return kind === "rolling" && (field !== "size" || window === "fixed");
}

export function BacktestFold({ cell: { backtest, seed }, update }: SetupProps) {
  const { kind, window, origins } = backtest;
  const summary = [
    kind,
    kind === "rolling" && `${window} window`,
    kind !== "none" && origins && plural(origins, "origin"),
  ];
  return (
    <Fold title="Back-test settings" summary={summary.filter(Boolean).join(", ")}>
      <div className="fields">
        <SchemaForm
          schema={backtestSchema}
          value={backtest}
          only={({ name }) => applies(name, backtest)}
          onChange={(backtest, field) => update({ backtest }, field)}
        />
        <Field label="Seed" hint="For the models that draw random numbers.">
          <NumberInput
            value={seed}
            check={(seed = 1) => (Number.isSafeInteger(seed) ? undefined : "Enter a whole number.")}
            onChange={(seed = 1) => update({ seed }, "seed")}
          />
        </Field>
      </div>
    </Fold>
  );
}
