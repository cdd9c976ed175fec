import { lazy, Suspense, type ReactNode } from "react";
import { depthProblem, type FullSettings } from "../../../../nets/defaults";
import type { DataFacts, Shape } from "../../../../nets/layers/kind";
import type { Layout } from "../../../../nets/layout";
import { withSuggestion, type Suggestion } from "../../../../nets/suggested";
import { toSettings, type Wiring } from "../../../../nets/wiring";
import { plural } from "../../../../runtime/errors";
import type { LinkName } from "../../../../runtime/links";
import { revealCell } from "../../../shell/cells/reveal";
import { addCell } from "../../../store/notebook";
import { Fold } from "../../../widgets/Fold";
import type { NetProps } from "./props";
import "./NetSettings.css";

const NetCanvas = lazy(() => import("../../../canvas/NetCanvas"));

interface NetFoldProps extends NetProps {
  design: {
    wiring: Wiring;
    layout: Layout;
    link: LinkName;
    facts: DataFacts;
    inputShape: Shape;
    settings: FullSettings;
    suggestion?: Suggestion;
  };
  /** The table or graph that the net learns from. Without one, no layer's activations can be had as a table. */
  source?: string;
  inputLabel: string;
  outputLabel: string;
  presets: ReactNode;
}

export function NetFold({ cell, update, design, source, presets, ...labels }: NetFoldProps) {
  const { wiring, layout, link, facts, inputShape, settings, suggestion } = design;
  const hidden = layout.layers.filter(({ used }) => used).length - 1;
  const members = settings.members > 1 ? `, ${settings.members} members averaged` : "";
  // Once the layers are written into the cell, nothing more is suggested. So an edit writes out the other suggested
  // settings too.
  const params = withSuggestion(cell.params, suggestion);

  function focus(layer: string) {
    const draft = { kind: "predict", name: "activations", model: cell.name, table: source, layer } as const;
    revealCell(addCell(draft, cell.id).id, "start");
  }

  // Such a net is not wired, so there is nothing to draw. A preset can replace it.
  if (depthProblem(settings))
    return (
      <Fold title="Neural net" summary={plural(settings.layers.length, "hidden layer")} initiallyOpen>
        <div className="net-canvas-slot">
          {presets}
          <div className="net-canvas-placeholder" />
        </div>
      </Fold>
    );

  return (
    <Fold title="Neural net" summary={plural(hidden, "hidden layer") + members} initiallyOpen>
      <div className="net-canvas-slot">
        {presets}
        <Suspense fallback={<div className="net-canvas-placeholder" />}>
          <NetCanvas
            cellId={cell.id}
            wiring={wiring}
            inputShape={inputShape}
            facts={facts}
            {...labels}
            predictsNumbers={link === "identity"}
            positions={cell.view?.positions}
            onFocusLayer={source === undefined ? undefined : focus}
            onChange={(changes, mergeKey) =>
              update(
                {
                  ...(changes.wiring && { params: { ...params, ...toSettings(changes.wiring) } }),
                  ...("positions" in changes && { view: { ...cell.view, positions: changes.positions } }),
                },
                mergeKey,
              )
            }
          />
        </Suspense>
      </div>
    </Fold>
  );
}
