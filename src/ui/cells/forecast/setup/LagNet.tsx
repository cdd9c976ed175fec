import type { RegressionParams } from "../../../../forecast/lagged/schema";
import { equationOf } from "../../../../forecast/lagged/terms";
import { designNet } from "../../../../models/net/design";
import type { ModelPlan } from "../../../../models/types";
import { netSettingsSchema, SETTING_GROUPS } from "../../../../nets/settings";
import { InputError, plural } from "../../../../runtime/errors";
import { useTable } from "../../../store/states";
import { Fold } from "../../../widgets/Fold";
import { Notice } from "../../../widgets/Notice";
import { NetFold } from "../../model/net/NetFold";
import { PresetMenu } from "../../model/net/PresetMenu";
import { ParamsForm, type Params } from "../../model/setup/ParamsForm";
import { describeParams } from "../../model/setup/wording";
import type { SetupProps } from "./props";

const TRAINING = ["basics", "loss", "descent", "start"].flatMap((group) => SETTING_GROUPS[group]);

const planOf = (inputs: number, rows: number): ModelPlan => ({
  task: "regression",
  targets: [{ name: "y", type: "number" }],
  features: Array.from({ length: inputs }, (_, at) => ({
    name: String(at),
    type: "number",
    encoding: "number",
  })),
  leftOut: [],
  lagged: true,
  rows,
  inputs,
  outputs: 1,
  codes: { vocabularies: [], codedWidth: inputs },
});

export default function LagNet({ cell, update, report, lags }: SetupProps & { lags: RegressionParams }) {
  const rowCount = useTable(cell.table)?.rowCount;
  // Until a run has found the seasons, their lags are not counted.
  const periods = cell.periods ?? report?.periods ?? [];
  let inputs: number;
  try {
    inputs = equationOf(lags, periods, cell.regressors.length, 0).terms.filter((term) => term.length).length;
  } catch (error) {
    if (error instanceof InputError) return <Notice tone="error">{error.message}</Notice>;
    throw error;
  }
  const rows = report?.series[0]?.length ?? (rowCount || 1);
  const design = designNet(lags.params, planOf(inputs, rows));
  const { layers, output, weights, ...training } = lags.params;
  const withNet = (params: Params) => ({ params: { ...cell.params, params } });

  return (
    <>
      <Fold title="Training settings" summary={describeParams(netSettingsSchema, training) || "defaults"}>
        <ParamsForm
          schema={netSettingsSchema}
          value={lags.params}
          fallbacks={{ ...design.settings, loss: "auto" }}
          only={({ name }) => TRAINING.includes(name)}
          onChange={(params, field) => update(withNet(params), field)}
        />
      </Fold>
      <NetFold
        cell={{ ...cell, params: lags.params }}
        update={({ params, ...others }, mergeKey) =>
          update({ ...others, ...(params && withNet(params)) }, mergeKey)
        }
        design={design}
        inputLabel={plural(inputs, "lag term")}
        outputLabel={cell.value}
        presets={
          <PresetMenu
            presets={[]}
            edited={layers !== undefined}
            onChoose={() => update({ ...withNet(training), view: { ...cell.view, positions: undefined } })}
          />
        }
      />
    </>
  );
}
