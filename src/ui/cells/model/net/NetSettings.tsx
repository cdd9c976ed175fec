import { RotateCcw } from "lucide-react";
import { lazy, Suspense, useMemo } from "react";
import { netSettingsSchema } from "../../../../nets/settings";
import { toSettings } from "../../../../nets/wiring";
import { plural } from "../../../../runtime/errors";
import { Button } from "../../../widgets/Button";
import { Fold } from "../../../widgets/Fold";
import { SchemaForm } from "../../../widgets/SchemaForm";
import type { PlannedProps } from "../editors";
import { designOf } from "./design";
import "./NetSettings.css";

const NetCanvas = lazy(() => import("../../../canvas/NetCanvas"));

export function NetSettings({ cell, update, plan }: PlannedProps) {
  const { settings, wiring, layout } = useMemo(() => designOf(cell.params, plan), [cell.params, plan]);
  const { layers, output, ...training } = cell.params;
  const hidden = layout.layers.filter(({ used }) => used).length - 1;

  return (
    <>
      <Fold
        title="Training settings"
        summary={`${settings.earlyStopping ? "up to " : ""}${plural(settings.epochs, "epoch")}, batches of ${settings.batchSize}, learning rate ${settings.learningRate}`}
      >
        <div className="fields net-fields">
          <SchemaForm
            schema={netSettingsSchema}
            value={cell.params}
            fallbacks={settings}
            only={({ name }) => name !== "backend"}
            onChange={(params, field) => update({ params }, field)}
          />
        </div>
        <p className="muted small">An empty field takes the value shown in grey, which suits this table.</p>
      </Fold>
      <Fold title="Neural net" summary={plural(hidden, "hidden layer")} initiallyOpen>
        <div className="net-canvas-slot">
          <Suspense fallback={<div className="net-canvas-placeholder" />}>
            <NetCanvas
              wiring={wiring}
              inputShape={layout.inputShape}
              inputLabel={plural(plan.features.length, "feature")}
              outputLabel={plan.targets.map(({ name }) => name).join(", ")}
              positions={cell.view?.positions}
              onChange={(changes, mergeKey) =>
                update(
                  {
                    ...(changes.wiring && { params: { ...training, ...toSettings(changes.wiring) } }),
                    ...("positions" in changes && { view: { ...cell.view, positions: changes.positions } }),
                  },
                  mergeKey,
                )
              }
            />
          </Suspense>
          {layers !== undefined && (
            <Button
              variant="quiet"
              icon={RotateCcw}
              className="net-reset small"
              onClick={() => update({ params: training, view: { ...cell.view, positions: undefined } })}
            >
              Use the suggested net
            </Button>
          )}
        </div>
      </Fold>
    </>
  );
}
