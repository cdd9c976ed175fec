import type { EventEffect } from "../../../../forecast/adjust/effects";
import { formatCount, formatNumber } from "../../../format";
import { FigureTable } from "../../model/result/FigureTable";

const HINTS = {
  Effect: "What one day of the event adds, against like days around it. The forecast includes it.",
  "95% interval": "Where the true effect is likely to lie. If this spans zero, there may be none.",
  "Days seen": "The event's days in the history.",
};

const signed = (value: number | null, unit: EventEffect["unit"]) =>
  value === null
    ? "–"
    : `${value > 0 ? "+" : ""}${unit === "percent" ? `${value.toFixed(1)}%` : formatNumber(value, 3)}`;

export function EventEffects({ events, hasHolidays }: { events: EventEffect[]; hasHolidays: boolean }) {
  const size = ({ effect }: EventEffect) => (effect === null ? -1 : Math.abs(effect));
  return (
    <>
      <FigureTable
        label="Effects of events"
        hints={HINTS}
        head={["Event", ...Object.keys(HINTS)]}
        rows={events
          .toSorted((a, b) => size(b) - size(a))
          .map(({ event, effect, lower, upper, days, unit }) => [
            event,
            effect === null ? "unknown" : signed(effect, unit),
            lower === null ? "–" : `${signed(lower, unit)} to ${signed(upper, unit)}`,
            formatCount(days),
          ])}
      />
      {hasHolidays && (
        <p className="muted small">Holidays are from date-holidays and Wikipedia, under CC BY-SA 4.0.</p>
      )}
    </>
  );
}
