import { lazy, Suspense } from "react";
import { regressionSchema } from "../../../../forecast/lagged/schema";
import { kindOfForecaster } from "../../../../forecast/registry";
import { kindOfModel } from "../../../../models/registry";
import { Fold } from "../../../widgets/Fold";
import { ParamsForm, type Params } from "../../model/setup/ParamsForm";
import { describeParams } from "../../model/setup/wording";
import type { SetupProps } from "./props";
import { SpikeAndFloorFields } from "./SpikeAndFloorFields";

const LagNet = lazy(() => import("./LagNet"));

export function ModelSettings(props: SetupProps) {
  const { cell, update } = props;
  const { schema } = kindOfForecaster(cell.model);
  const { params: inner, ...own } = cell.params;
  const changed = [
    describeParams(schema, own),
    cell.spikes && (cell.spikes === "keep" ? "spikes fitted" : "spikes kept out"),
    cell.allowNegative && "may be below zero",
  ];
  return (
    <>
      <Fold title="Model settings" summary={changed.filter(Boolean).join(", ") || "defaults"}>
        <ParamsForm
          schema={schema}
          value={cell.params}
          onChange={(params, field) => {
            // One learner's settings mean nothing to another.
            const { params: stale, ...kept } = params;
            update({ params: field === "model" ? kept : params }, field);
          }}
        />
        <SpikeAndFloorFields {...props} />
      </Fold>
      {cell.model === "regression" && <Learner {...props} />}
    </>
  );
}

/** The settings of the model that learns from the lags. */
function Learner(props: SetupProps) {
  const { cell, update } = props;
  const lags = regressionSchema.safeParse(cell.params).data;
  if (!lags) return null;
  const { label, schema } = kindOfModel(lags.model);
  const form = {
    value: lags.params,
    onChange: (params: Params, mergeKey?: string) => update({ params: { ...cell.params, params } }, mergeKey),
  };
  if (lags.model === "net" && schema.safeParse(lags.params).success)
    return (
      <Suspense>
        <LagNet {...props} lags={lags} />
      </Suspense>
    );
  return (
    <Fold title={`${label} settings`} summary={describeParams(schema, lags.params) || "defaults"}>
      <ParamsForm schema={schema} {...form} only={({ input }) => !input} />
    </Fold>
  );
}
