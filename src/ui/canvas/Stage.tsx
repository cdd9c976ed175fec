import {
  Background,
  ReactFlow,
  useReactFlow,
  type FinalConnectionState,
  type NodeChangeset,
} from "@xyflow/react";
import { useEffect, useId, useMemo, useState, type KeyboardEvent, type Ref, type TouchEvent } from "react";
import { clamp } from "../../numeric/summary";
import { aimOf, RemarkBubble, Scene, type Remark } from "./Connecting";
import type { Card } from "./describe";
import { isFixed, isLoose, type Link } from "./edits";
import { FLOW_OPTIONS } from "./flow-options";
import { boundsOf, centreOf, type Places, type Point } from "./geometry";
import { judge } from "./judge";
import { layerNode, type LayerNode } from "./LayerBox";
import type { LinkEdge } from "./LinkLine";
import { isArrow, neighbourOf } from "./navigate";
import { linkId, linkNear, routeOf } from "./targets";
import type { Actions, Net, Selection, Spot } from "./use-editor";
import { MARGIN } from "./use-fit";

const REFUSAL_MS = 8000;
const HEIGHT = { least: 190, most: 640 };

interface StageProps {
  ref: Ref<HTMLDivElement>;
  net: Net;
  cards: Card[];
  links: Link[];
  places: Places;
  selection: Selection;
  actions: Actions;
  /** Where the layer being dragged from the palette would go. */
  aim: Spot | undefined;

  onReveal(name: string): void;
  onPaletteKey(): void;
}

const layerOf = (target: EventTarget) => (target as HTMLElement).dataset.layer;

/** One finger on the background scrolls the page; two move the canvas. */
function leaveSwipeToPage(event: TouchEvent) {
  if (event.touches.length === 1 && !(event.target as Element).closest(".react-flow__node"))
    event.stopPropagation();
}

export function Stage({ ref, net, cards, links, places, selection, actions, aim, ...props }: StageProps) {
  const flow = useReactFlow();
  const keysId = useId();
  // Each canvas needs its own id for its background dots. Otherwise all would use the first one's pattern, which is not
  // drawn while that canvas is out of sight.
  const dotsId = useId();
  const [moving, setMoving] = useState<{ name: string; place: Point }>();
  const [refusal, setRefusal] = useState<Remark>();
  useEffect(() => setRefusal(undefined), [net]);
  useEffect(() => {
    const timer = refusal && setTimeout(() => setRefusal(undefined), REFUSAL_MS);
    return () => clearTimeout(timer);
  }, [refusal]);

  const shown = useMemo(
    () => (moving ? new Map(places).set(moving.name, moving.place) : places),
    [places, moving],
  );
  const scene = useMemo(() => ({ net, places }), [net, places]);
  const linkUnder = (name: string, place: Point) =>
    isLoose(net.wiring, name) ? linkNear(places, links, centreOf(place)) : undefined;
  const aimedLink = moving
    ? linkUnder(moving.name, moving.place)
    : aim && "link" in aim
      ? aim.link
      : undefined;
  const aimedLayer = aim && "after" in aim ? aim.after : undefined;

  const nodes = useMemo(
    () =>
      cards.map((card) => {
        const chosen = card.name === selection.layer;
        const focusTurn = chosen && selection.focus === "box" ? selection.turn : undefined;
        return layerNode(shown.get(card.name)!, {
          card,
          chosen,
          focusTurn,
          aimedAt: card.name === aimedLayer,
          keysId,
        });
      }),
    [cards, shown, selection, aimedLayer, keysId],
  );
  const edges = useMemo(
    () =>
      links.map((link): LinkEdge => {
        const id = linkId(link);
        const chosen = selection.link !== undefined && id === linkId(selection.link);
        const used = cards.some((card) => card.name === link.to && card.used);
        return {
          id,
          type: "link",
          source: link.from,
          target: link.to,
          className: chosen || link === aimedLink ? "net-link-lit" : used ? undefined : "net-link-unused",
          ariaLabel: `${link.from} feeds ${link.to}`,
          data: { route: routeOf(shown, link), chosen, onRemove: actions.disconnect },
        };
      }),
    [links, cards, shown, selection.link, aimedLink, actions],
  );

  function refuse(name: string, message: string) {
    setRefusal({ place: places.get(name)!, verdict: { outcome: "refused", message } });
  }

  function onNodesChange(changes: NodeChangeset<LayerNode>) {
    for (const { id, position, dragging } of changes.getByType("position")) {
      if (position && dragging) setMoving({ name: id, place: position });
    }
  }

  function onNodeDragStop(_event: unknown, { id, position }: LayerNode) {
    const link = linkUnder(id, position);
    if (link) actions.splice(id, link);
    else actions.move(id, position);
    actions.select({ layer: id, focus: "box" });
    setMoving(undefined);
  }

  function onConnectEnd(_event: unknown, { fromHandle, to }: FinalConnectionState) {
    const target = fromHandle && to && aimOf(places, fromHandle, to);
    if (!target) return;
    const { outcome, message } = judge(net.wiring, net.inputShape, target.link, net.facts);
    if (outcome === "refused") refuse(target.over, message);
    else actions.connect(target.link);
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key } = event;
    const name = layerOf(event.target);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    setRefusal(undefined);
    if (key === "Escape") actions.select(selection.link ? { layer: selection.link.to, focus: "box" } : {});
    else if (name === undefined) return;
    else if (isArrow(key))
      actions.select({ layer: neighbourOf(places, links, name, key) ?? name, focus: "box" });
    else if (key === "Enter") actions.select({ layer: name, focus: "inspector" });
    else if (key === " ") actions.select({ layer: name });
    else if (key.toLowerCase() === "a") {
      actions.select({ layer: name });
      props.onPaletteKey();
    } else if (key === "Delete" || key === "Backspace") {
      if (isFixed(name)) refuse(name, `The ${name} follows from the data, so it cannot be deleted.`);
      else actions.remove(name);
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const height = clamp(
    boundsOf(places.values()).height + MARGIN.top + MARGIN.bottom,
    HEIGHT.least,
    HEIGHT.most,
  );
  return (
    <div
      ref={ref}
      className="net-stage"
      style={{ height }}
      data-dropping={aim && ""}
      onKeyDown={onKeyDown}
      onFocus={({ target }) =>
        target.matches("[data-layer]:focus-visible") && props.onReveal(layerOf(target)!)
      }
      onPointerDownCapture={() => setRefusal(undefined)}
      onTouchStartCapture={leaveSwipeToPage}
    >
      <Scene value={scene}>
        <ReactFlow<LayerNode, LinkEdge>
          {...FLOW_OPTIONS}
          aria-label="Layers"
          nodes={nodes}
          edges={edges}
          onNodesChange={onNodesChange}
          onNodeDragStop={onNodeDragStop}
          onNodeClick={(_event, { id }) => actions.select({ layer: id, focus: "box" })}
          onNodeDoubleClick={(_event, { id }) => actions.select({ layer: id, focus: "inspector" })}
          // Connections that share a dot overlap, so the nearest wins rather than the topmost.
          onEdgeClick={({ clientX: x, clientY: y }) =>
            actions.select({ link: linkNear(places, links, flow.screenToFlowPosition({ x, y })) })
          }
          onPaneClick={() => actions.select({})}
          onConnectEnd={onConnectEnd}
        >
          <Background id={dotsId} gap={16} size={1.4} />
        </ReactFlow>
        <RemarkBubble refusal={refusal} />
      </Scene>
      <p id={keysId} className="net-keys muted small">
        Arrow keys move between layers. Enter edits, A adds a layer after, Delete removes.
      </p>
    </div>
  );
}
