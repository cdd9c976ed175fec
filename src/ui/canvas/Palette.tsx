import { ChevronDown, ChevronUp, Plus } from "lucide-react";
import { useRef, useState, type PointerEvent, type Ref } from "react";
import { createPortal } from "react-dom";
import { kindOfLayer, type Layer } from "../../nets/all-layers";
import { Button } from "../widgets/Button";
import { toneOf } from "./describe";
import type { Point } from "./geometry";
import type { Offer } from "./palette-groups";

const DRAG_AFTER_PIXELS = 5;

/** Points are on the screen. */
interface PaletteProps {
  ref: Ref<HTMLDivElement>;
  offer: Offer;
  onPick(kind: Layer["kind"]): void;
  onDrag(point: Point | undefined): void;
  onDrop(kind: Layer["kind"], point: Point): void;
}

export function Palette({ ref, offer, ...handlers }: PaletteProps) {
  const [open, setOpen] = useState(false);
  const items = (kinds: Layer["kind"][]) =>
    kinds.map((kind) => <PaletteItem key={kind} kind={kind} {...handlers} />);
  return (
    <>
      <div ref={ref} className="net-palette" role="group" aria-label="Add a layer">
        {items(offer.common)}
        <Button
          variant="quiet"
          icon={open ? ChevronUp : ChevronDown}
          className="small"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          More layers
        </Button>
      </div>
      {open && (
        <div className="net-palette-more">
          {offer.more.map(([title, kinds]) => (
            <div key={title} role="group" aria-label={title}>
              <span className="field-label">{title}</span>
              <div className="net-palette">{items(kinds)}</div>
            </div>
          ))}
        </div>
      )}
    </>
  );
}

const pointOf = (event: PointerEvent) => ({ x: event.clientX, y: event.clientY });

/** Drags with pointer events, which, unlike the browser's drag and drop, work by touch and do not wake the file drop. */
function PaletteItem({
  kind,
  onPick,
  onDrag,
  onDrop,
}: Omit<PaletteProps, "ref" | "offer"> & { kind: Layer["kind"] }) {
  const { label, help } = kindOfLayer({ kind });
  const pressedAt = useRef<Point>(undefined);
  const dragged = useRef(false);
  const [ghost, setGhost] = useState<Point>();
  const className = `net-palette-item layer-tone-${toneOf(kind)}`;

  function endDrag() {
    pressedAt.current = undefined;
    setGhost(undefined);
    onDrag(undefined);
  }

  return (
    <>
      <button
        type="button"
        className={className}
        aria-label={`Add ${label}`}
        title={help}
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          pressedAt.current = pointOf(event);
          dragged.current = false;
        }}
        onPointerMove={(event) => {
          if (!pressedAt.current) return;
          const point = pointOf(event);
          const moved = Math.hypot(point.x - pressedAt.current.x, point.y - pressedAt.current.y);
          dragged.current ||= moved > DRAG_AFTER_PIXELS;
          if (!dragged.current) return;
          setGhost(point);
          onDrag(point);
        }}
        onPointerUp={(event) => {
          if (pressedAt.current && dragged.current) onDrop(kind, pointOf(event));
          endDrag();
        }}
        onPointerCancel={endDrag}
        onKeyDown={(event) => event.key === "Escape" && endDrag()}
        // The end of a drag also fires a click, which must be ignored. A click by keyboard is told apart by its
        // `detail` of 0.
        onClick={(event) => (event.detail === 0 || !dragged.current) && onPick(kind)}
      >
        <Plus size={13} aria-hidden />
        {label}
      </button>
      {ghost &&
        createPortal(
          <div className={`${className} net-ghost`} style={{ left: ghost.x, top: ghost.y }} aria-hidden>
            <Plus size={13} />
            {label}
          </div>,
          document.body,
        )}
    </>
  );
}
