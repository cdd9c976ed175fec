import { backtestSchema, type BacktestSettings } from "../../../../forecast/schema";
import { plural } from "../../../../runtime/errors";
import { Fold } from "../../../widgets/Fold";
import { SchemaForm } from "../../../widgets/SchemaForm";
import { SeedField } from "../../model/setup/SeedField";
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
        <SeedField seed={seed} update={update} />
      </div>
    </Fold>
  );
}
