import { type PointerEvent, useState } from "react";
import { clamp } from "../../numeric/summary";
import { plural } from "../../runtime/errors";
import type { Step } from "../../tables/steps/registry";
import type { ColumnProfile } from "../../tables/types";
import { barsRange, filterStep, rangeConditions } from "./conditions";
import { formatBound } from "./format-value";

/** A shorter drag counts as a click, which must not filter. */
const MIN_DRAG = 3;

interface HistogramProps {
  profile: ColumnProfile;
  counts: number[];
  onFilter(step: Step): void;
}

/** Dragging over its bars keeps their rows. */
export function Histogram({ profile, counts, onFilter }: HistogramProps) {
  const [drag, setDrag] = useState<{ x: number; from: number; to?: number }>();
  const [low, high] = [profile.min, profile.max].map((bound) => formatBound(bound ?? 0, profile.type));
  const tallest = Math.max(...counts);
  const bars =
    drag?.to === undefined ? undefined : [Math.min(drag.from, drag.to), Math.max(drag.from, drag.to)];
  const range = bars && barsRange(profile, bars[0], bars[1]);

  function barAt({ currentTarget, clientX }: PointerEvent): number {
    const { left, width } = currentTarget.getBoundingClientRect();
    return clamp(Math.floor(((clientX - left) / width) * counts.length), 0, counts.length - 1);
  }

  function finish() {
    setDrag(undefined);
    const conditions = range ? rangeConditions(profile, range.low, range.high) : [];
    if (conditions.length > 0) onFilter(filterStep(conditions));
  }

  return (
    <>
      <div
        className="grid-histogram"
        role="img"
        aria-label={`Histogram from ${low} to ${high}`}
        title="Drag to filter"
        onPointerDown={(event) => {
          if (event.button !== 0) return;
          event.currentTarget.setPointerCapture(event.pointerId);
          setDrag({ x: event.clientX, from: barAt(event) });
        }}
        onPointerMove={(event) => {
          if (drag && (bars || Math.abs(event.clientX - drag.x) >= MIN_DRAG))
            setDrag({ ...drag, to: barAt(event) });
        }}
        onPointerUp={finish}
        onPointerCancel={() => setDrag(undefined)}
      >
        {counts.map((count, bar) => (
          <span
            key={bar}
            title={`${plural(count, "row")}. Drag to filter.`}
            data-left-out={bars && (bar < bars[0] || bar > bars[1])}
            style={{ height: count === 0 ? 0 : `max(2px, ${(100 * count) / tallest}%)` }}
          />
        ))}
      </div>
      <div className="grid-facts" aria-hidden>
        <span>{range?.low || low}</span>
        {profile.min !== profile.max && <span>{range?.high || high}</span>}
      </div>
    </>
  );
}
