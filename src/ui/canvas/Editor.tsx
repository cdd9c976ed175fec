import { useReactFlow } from "@xyflow/react";
import { Scan, WandSparkles } from "lucide-react";
import { useMemo, useRef, useState } from "react";
import { layOutOver } from "../../nets/graph/layout";
import { OUTPUT } from "../../nets/wiring";
import { plural } from "../../runtime/errors";
import { Button } from "../widgets/Button";
import { MergeOffer } from "./MergeOffer";
import { placesOf } from "./arrange";
import { cardsOf } from "./describe";
import { linksOf } from "./edits";
import type { Point } from "./geometry";
import { Inspector } from "./Inspector";
import { Palette } from "./Palette";
import { GRAPH_OFFER, TABLE_OFFER } from "./palette-groups";
import { Stage } from "./Stage";
import { spotAt } from "./targets";
import { useEditor, type Net, type NetChange, type Spot } from "./use-editor";
import { useFit, useMostColumns } from "./use-fit";

export interface EditorProps {
  net: Net;
  inputLabel: string;
  outputLabel: string;
  predictsNumbers: boolean;
  onFocusLayer?(name: string): void;
  onChange(change: NetChange, mergeKey?: string): void;
}

export function Editor({ net, inputLabel, outputLabel, onChange, ...forInspector }: EditorProps) {
  const flow = useReactFlow();
  const layout = useMemo(() => layOutOver(net.wiring, net.inputShape, net.facts), [net]);
  const { graph } = net.facts;
  const cards = useMemo(
    () => cardsOf(layout, inputLabel, outputLabel, graph),
    [layout, inputLabel, outputLabel, graph],
  );
  const links = useMemo(() => linksOf(net.wiring), [net]);
  const mostColumns = useMostColumns();
  const places = useMemo(() => placesOf(net.wiring, net.positions, mostColumns), [net, mostColumns]);
  const { selection, actions, announcement } = useEditor(net, mostColumns, onChange);
  const { fitAll, reveal } = useFit(places, selection.layer);
  const [aim, setAim] = useState<Spot>();
  const palette = useRef<HTMLDivElement>(null);
  const stage = useRef<HTMLDivElement>(null);

  function spotUnder(point: Point | undefined) {
    const { left, right, top, bottom } = stage.current!.getBoundingClientRect();
    const inside = point && point.x > left && point.x < right && point.y > top && point.y < bottom;
    return inside ? spotAt(places, links, flow.screenToFlowPosition(point)) : undefined;
  }

  const card = cards.find(({ name }) => name === selection.layer);
  const merge = net.wiring.find(({ name, inputs }) => name === selection.merge && inputs.length === 2);
  const total = layout.problem ? "Cannot train yet" : plural(layout.parameters, "parameter");
  return (
    <div className="net-canvas" role="group" aria-label="Net canvas">
      <div className="net-toolbar">
        <Palette
          ref={palette}
          offer={graph ? GRAPH_OFFER : TABLE_OFFER}
          onPick={(kind) =>
            actions.add(
              kind,
              selection.link ? { link: selection.link } : { after: selection.layer ?? OUTPUT },
            )
          }
          onDrag={(point) => setAim(spotUnder(point))}
          onDrop={(kind, point) => {
            const spot = spotUnder(point);
            if (spot) actions.add(kind, spot);
          }}
        />
        <span
          className="net-total numeric"
          data-faulty={layout.problem && ""}
          title={layout.problem}
          aria-live="polite"
        >
          {total}
        </span>
        <Button
          variant="quiet"
          icon={WandSparkles}
          title="Lay the layers out from left to right"
          onClick={Object.keys(net.positions).length > 0 ? actions.tidy : fitAll}
        >
          Tidy
        </Button>
        <Button
          variant="quiet"
          icon={Scan}
          title="Show the whole net. To zoom, pinch or hold Ctrl and scroll."
          onClick={fitAll}
        >
          Fit
        </Button>
      </div>
      <Stage
        ref={stage}
        {...{ net, cards, links, places, selection, actions, aim }}
        onReveal={reveal}
        onPaletteKey={() => palette.current?.querySelector("button")?.focus()}
      />
      {card ? (
        <Inspector
          key={selection.turn}
          card={card}
          wiring={net.wiring}
          selection={selection}
          actions={actions}
          {...forInspector}
        />
      ) : merge ? (
        <MergeOffer merge={merge} actions={actions} />
      ) : (
        <p className="net-hint muted small">
          {selection.link
            ? `${selection.link.from} feeds ${selection.link.to}. Press Delete to disconnect them, or add a layer between them.`
            : "Click a layer to change it. Drag a new one onto an arrow, or drag from a dot to connect."}
        </p>
      )}

      <p className="visually-hidden" aria-live="polite">
        {announcement}
      </p>
    </div>
  );
}
