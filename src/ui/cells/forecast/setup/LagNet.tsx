import { RotateCcw } from "lucide-react";
import type { RegressionParams } from "../../../../forecast/lagged/schema";
import { equationOf } from "../../../../forecast/lagged/terms";
import { designNet } from "../../../../models/net/design";
import type { ModelPlan } from "../../../../models/types";
import { netSettingsSchema, SETTING_GROUPS } from "../../../../nets/settings";
import { toSettings } from "../../../../nets/wiring";
import { InputError, plural } from "../../../../runtime/errors";
import NetCanvas from "../../../canvas/NetCanvas";
import { useTable } from "../../../store/states";
import { Button } from "../../../widgets/Button";
import { Fold } from "../../../widgets/Fold";
import { Notice } from "../../../widgets/Notice";
import { showToast } from "../../../widgets/Toasts";
import { describeParams } from "../../model/setup/wording";
import { ParamsForm, type Params } from "./ParamsForm";
import type { SetupProps } from "./props";
import "../../model/net/NetSettings.css";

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
  const { settings, wiring, layout, facts, inputShape } = designNet(lags.params, planOf(inputs, rows));
  const { layers, output, weights, ...training } = lags.params;
  const withNet = (params: Params) => ({ params: { ...cell.params, params } });
  const hidden = layout.layers.filter(({ used }) => used).length - 1;

  return (
    <>
      <Fold title="Training settings" summary={describeParams(netSettingsSchema, training) || "defaults"}>
        <ParamsForm
          schema={netSettingsSchema}
          value={lags.params}
          fallbacks={{ ...settings, loss: "auto" }}
          only={({ name }) => TRAINING.includes(name)}
          onChange={(params, field) => update(withNet(params), field)}
        />
      </Fold>
      <Fold title="Neural net" summary={plural(hidden, "hidden layer")} initiallyOpen>
        <div className="net-canvas-slot">
          {layers !== undefined && (
            <div className="net-presets">
              <Button
                variant="quiet"
                icon={RotateCcw}
                className="small"
                onClick={() => update({ ...withNet(training), view: { ...cell.view, positions: undefined } })}
              >
                Use the suggested net
              </Button>
            </div>
          )}
          <NetCanvas
            cellId={cell.id}
            wiring={wiring}
            inputShape={inputShape}
            facts={facts}
            inputLabel={plural(inputs, "lag term")}
            outputLabel={cell.value}
            predictsNumbers
            positions={cell.view?.positions}
            onFocusLayer={() =>
              showToast({ message: "Only a net in a model cell gives its activations as a table." })
            }
            onChange={(changes, mergeKey) =>
              update(
                {
                  ...(changes.wiring && withNet({ ...lags.params, ...toSettings(changes.wiring) })),
                  ...("positions" in changes && { view: { ...cell.view, positions: changes.positions } }),
                },
                mergeKey,
              )
            }
          />
        </div>
      </Fold>
    </>
  );
}
