import { lazy, Suspense, useMemo } from "react";
import { designNet } from "../../../../models/net/design";
import { toSettings } from "../../../../nets/wiring";
import { plural } from "../../../../runtime/errors";
import { revealCell } from "../../../shell/cells/reveal";
import { addCell } from "../../../store/notebook";
import { Fold } from "../../../widgets/Fold";
import type { PlannedProps } from "../editors";
import { PresetMenu } from "./PresetMenu";
import { TrainingSettings } from "./TrainingSettings";
import { WaypointsFold } from "./waypoints/WaypointsFold";
import "./NetSettings.css";

const NetCanvas = lazy(() => import("../../../canvas/NetCanvas"));

export function NetSettings(props: PlannedProps) {
  const { cell, update, plan } = props;
  const { settings, wiring, layout, link, facts, inputShape } = useMemo(
    () => designNet(cell.params, plan),
    [cell.params, plan],
  );
  const hidden = layout.layers.filter(({ used }) => used).length - 1;
  const targets = plan.targets.map(({ name }) => name);

  function focus(layer: string) {
    const draft = {
      kind: "predict",
      name: "activations",
      model: cell.name,
      table: cell.table,
      layer,
    } as const;
    revealCell(addCell(draft, cell.id).id, "start");
  }

  return (
    <>
      <TrainingSettings {...props} settings={settings} layout={layout} />
      <WaypointsFold cell={cell} update={update} />
      <Fold title="Neural net" summary={plural(hidden, "hidden layer")} initiallyOpen>
        <div className="net-canvas-slot">
          <PresetMenu {...props} />
          <Suspense fallback={<div className="net-canvas-placeholder" />}>
            <NetCanvas
              cellId={cell.id}
              wiring={wiring}
              inputShape={inputShape}
              facts={facts}
              inputLabel={plural(plan.features.length, "feature")}
              outputLabel={targets.length > 3 ? plural(targets.length, "column") : targets.join(", ")}
              predictsNumbers={link === "identity"}
              positions={cell.view?.positions}
              onFocusLayer={focus}
              onChange={(changes, mergeKey) =>
                update(
                  {
                    ...(changes.wiring && { params: { ...cell.params, ...toSettings(changes.wiring) } }),
                    ...("positions" in changes && { view: { ...cell.view, positions: changes.positions } }),
                  },
                  mergeKey,
                )
              }
            />
          </Suspense>
        </div>
      </Fold>
    </>
  );
}
