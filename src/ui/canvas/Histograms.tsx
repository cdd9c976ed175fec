import { createContext, memo, use } from "react";
import type { Histogram } from "../../nets/histogram";
import { useSnapshot } from "../cells/model/training/use-snapshot";
import { formatNumber } from "../format";
import "./figures.css";

/** The cell whose training is shown. Each histogram follows it by itself, so a run does not redraw the canvas. */
export const TrainedCell = createContext("");

const TITLES = { weights: "Weights", activations: "Activations" };

function useHistograms(layer: string) {
  const histograms = useSnapshot(use(TrainedCell))?.histograms?.[layer];
  return (["weights", "activations"] as const).flatMap((of) =>
    histograms?.[of] ? { of, histogram: histograms[of] } : [],
  );
}

const Bars = memo(function Bars({ histogram: { low, high, counts } }: { histogram: Histogram }) {
  const most = Math.max(...counts);
  // A rare value still shows beside the spike that ReLU makes at zero.
  const bars = counts.map((count, at) =>
    count ? `M${at},1v-${Math.max(0.04, count / most).toFixed(3)}h0.85V1z` : "",
  );
  return (
    <svg className="net-bars" viewBox={`0 0 ${counts.length} 1`} preserveAspectRatio="none" aria-hidden>
      <path d={bars.join("")} />
      {low < 0 && high > 0 && (
        <path className="net-zero" d={`M${(counts.length * low) / (low - high)},0V1`} />
      )}
    </svg>
  );
});

/** The small histograms that are drawn under a layer's box. */
export function SmallHistograms({ layer }: { layer: string }) {
  return (
    <div className="layer-histograms" aria-hidden>
      {useHistograms(layer).map(({ of, histogram }) => (
        <div key={of} data-histogram={of}>
          <Bars histogram={histogram} />
          {of}
        </div>
      ))}
    </div>
  );
}

export function LargeHistograms({ layer }: { layer: string }) {
  return useHistograms(layer).map(({ of, histogram }) => {
    const [low, high] = [histogram.low, histogram.high].map((end) => formatNumber(end, 3));
    return (
      <figure
        key={of}
        className="net-figure net-histogram"
        data-histogram={of}
        aria-label={`${TITLES[of]} from ${low} to ${high}`}
      >
        <figcaption title="How often each value occurs, in the latest training. The dotted line is at zero.">
          {TITLES[of]}, latest training
        </figcaption>
        <Bars histogram={histogram} />
        <div className="net-range numeric">
          <span>{low}</span>
          <span>{high}</span>
        </div>
      </figure>
    );
  });
}
