import { Handle, Position, type Node, type NodeProps } from "@xyflow/react";
import { ArrowRight } from "lucide-react";
import { memo, useEffect, useRef } from "react";
import { INPUT, OUTPUT } from "../../nets/wiring";
import { plural } from "../../runtime/errors";
import { formatCount } from "../format";
import { spokenLabelOf, UNUSED, type Card } from "./describe";
import { BOX, type Point } from "./geometry";
import { SmallHistograms } from "./Histograms";
import "./LayerBox.css";

export type LayerNode = Node<
  {
    card: Card;
    chosen: boolean;
    /** A new value moves the keyboard's focus here. */
    focusTurn: number | undefined;
    /** A layer from the palette is about to be dropped on it. */
    aimedAt: boolean;
    keysId: string;
  },
  "layer"
>;

const handleAt = (type: "source" | "target", position: Position, x: number) => ({
  type,
  position,
  x,
  y: BOX.height / 2,
});
const HANDLES = [handleAt("target", Position.Left, 0), handleAt("source", Position.Right, BOX.width)];

/** Every box has the same size, so React Flow can draw it without measuring first. */
export function layerNode(position: Point, data: LayerNode["data"]): LayerNode {
  return {
    id: data.card.name,
    type: "layer",
    position,
    data,
    ...BOX,
    measured: BOX,
    handles: HANDLES,
    zIndex: data.chosen ? 1 : 0,
    domAttributes: { "aria-roledescription": undefined },
  };
}

const compact = new Intl.NumberFormat("en-US", { notation: "compact", maximumSignificantDigits: 3 });
const LONG_SHAPE = 6;

/** Beside a long shape there is room only for the number. */
function shortCount({ parameters, shape = "" }: Card) {
  const count = parameters < 10_000 ? formatCount(parameters) : compact.format(parameters);
  return shape.length >= LONG_SHAPE ? count : `${count} ${parameters === 1 ? "param" : "params"}`;
}

export const LayerBox = memo(function LayerBox({ data }: NodeProps<LayerNode>) {
  const { card, chosen, focusTurn, aimedAt, keysId } = data;
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (focusTurn !== undefined) box.current?.focus({ preventScroll: true });
  }, [focusTurn]);

  const note = card.used ? card.problem : UNUSED;
  return (
    <>
      <div
        ref={box}
        className={`layer-box layer-tone-${card.tone}`}
        role="button"
        tabIndex={0}
        aria-label={spokenLabelOf(card)}
        aria-describedby={keysId}
        aria-pressed={chosen}
        data-layer={card.name}
        data-state={card.used ? card.problem && "faulty" : "unused"}
        data-aimed-at={aimedAt || undefined}
      >
        <div className="layer-box-head">
          <strong>{card.title}</strong>
          {card.tone !== "end" && (
            <span title={card.name}>
              <bdi>{card.name}</bdi>
            </span>
          )}
        </div>
        <div className="layer-box-summary" title={card.summary}>
          {card.summary}
        </div>
        <div className="layer-box-foot numeric">
          <span title={plural(card.parameters, "parameter")}>{card.parameters > 0 && shortCount(card)}</span>
          <span className="layer-box-shape" title="The shape of its output, for one row">
            <ArrowRight size={10} />
            {card.shape ?? "?"}
          </span>
        </div>
      </div>
      {note ? (
        <p className="layer-note" data-faulty={card.used || undefined} aria-hidden>
          {note}
        </p>
      ) : (
        <SmallHistograms layer={card.name} />
      )}
      {card.name !== INPUT && <Handle type="target" position={Position.Left} />}
      {card.name !== OUTPUT && <Handle type="source" position={Position.Right} />}
    </>
  );
});
