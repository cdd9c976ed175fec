import { BaseEdge, EdgeLabelRenderer, type Edge, type EdgeProps } from "@xyflow/react";
import { X } from "lucide-react";
import { memo } from "react";
import type { Link } from "./edits";
import { middleOf, pathOf, type Route } from "./routes";

export type LinkEdge = Edge<{ route: Route; chosen: boolean; onRemove(link: Link): void }, "link">;

const focusOnMount = (button: HTMLButtonElement | null) => button?.focus({ preventScroll: true });

export const LinkLine = memo(function LinkLine({ source, target, data }: EdgeProps<LinkEdge>) {
  const { route, chosen, onRemove } = data!;
  const middle = middleOf(route);
  const end = route.at(-1)![3];
  const remove = () => onRemove({ from: source, to: target });
  return (
    <>
      <BaseEdge path={pathOf(route)} interactionWidth={24} />
      <path className="net-arrow" d={`M${end.x - 11},${end.y - 3.5}l6,3.5l-6,3.5z`} />
      {chosen && (
        <EdgeLabelRenderer>
          <button
            ref={focusOnMount}
            type="button"
            className="net-unlink nopan"
            style={{ left: middle.x, top: middle.y }}
            aria-label={`Disconnect ${source} from ${target}`}
            title="Disconnect"
            onClick={(event) => {
              event.stopPropagation();
              remove();
            }}
            onKeyDown={({ key }) => (key === "Delete" || key === "Backspace") && remove()}
          >
            <X size={12} aria-hidden />
          </button>
        </EdgeLabelRenderer>
      )}
    </>
  );
});
