import { useConnection, useViewport, type ConnectionState, type HandleBounds } from "@xyflow/react";
import { createContext, use, useMemo } from "react";
import { judge, type Verdict } from "./judge";
import { BOX, inletOf, layerAt, outletOf, type Places, type Point } from "./geometry";
import { curveBetween, pathOf } from "./routes";
import { routeOf } from "./targets";
import type { Net } from "./use-editor";

/** Passes the net to the line being dragged. React Flow renders that line itself, so it cannot be given props. */
export const Scene = createContext<{ net: Net; places: Places } | undefined>(undefined);

/** The connection that letting go would make. A whole box is a target, not only its dot. */
export function aimOf(places: Places, start: HandleBounds, pointer: Point) {
  const over = layerAt(places, pointer, 14);
  // The dot where the drag began sits on its own box.
  if (over === undefined || (over === start.nodeId && layerAt(places, pointer, -14) !== over))
    return undefined;
  const link = start.type === "source" ? { from: start.nodeId, to: over } : { from: over, to: start.nodeId };
  return { over, link };
}

function useAim() {
  const { net, places } = use(Scene)!;
  const { over, from, to } = useConnection((connection: ConnectionState) => {
    const aim = connection.inProgress ? aimOf(places, connection.fromHandle, connection.to) : undefined;
    return { over: aim?.over, ...aim?.link };
  });
  return useMemo(
    () =>
      over && from && to
        ? {
            link: { from, to },
            place: places.get(over)!,
            verdict: judge(net.wiring, net.inputShape, { from, to }, net.facts),
          }
        : undefined,
    [net, places, over, from, to],
  );
}

interface DraggedLineProps {
  fromHandle: HandleBounds;
  toX: number;
  toY: number;
}

export function DraggedLine({ fromHandle, toX, toY }: DraggedLineProps) {
  const { places } = use(Scene)!;
  const start = places.get(fromHandle.nodeId);
  const aim = useAim();
  if (!start) return null;
  const pointer = { x: toX, y: toY };
  const loose =
    fromHandle.type === "source"
      ? curveBetween(outletOf(start), pointer)
      : curveBetween(pointer, inletOf(start));
  return (
    <g className="net-dragged-line" data-outcome={aim?.verdict.outcome}>
      {aim && <rect {...aim.place} {...BOX} rx={10} />}
      <path d={pathOf(aim ? routeOf(places, aim.link) : [loose])} />
    </g>
  );
}

export interface Remark {
  place: Point;
  verdict: Verdict;
}

/** Says, under a box, what the connection being dragged would do, or else why the last attempt was refused. */
export function RemarkBubble({ refusal }: { refusal: Remark | undefined }) {
  const aim = useAim();
  const { x, y, zoom } = useViewport();
  const remark = aim ?? refusal;
  if (!remark) return null;
  const centre = x + (remark.place.x + BOX.width / 2) * zoom;
  return (
    <p
      key={aim ? "aim" : "refusal"}
      className="net-remark"
      role={aim ? undefined : "alert"}
      data-outcome={remark.verdict.outcome}
      style={{
        left: `clamp(156px, ${centre}px, 100% - 156px)`,
        top: y + (remark.place.y + BOX.height) * zoom + 8,
      }}
    >
      {remark.verdict.message}
    </p>
  );
}
