import { useCallback } from "react";
import type { ClusterReport } from "../../../models/cluster/types";
import type { Palette } from "../../plot/palette";
import { Plot } from "../../plot/Plot";
import type { Drawing } from "../../plot/render";

export function HowMany({ report, onChoose }: { report: ClusterReport; onChoose(clusters: number): void }) {
  const { candidates, clusters } = report;
  const draw = useCallback(
    (palette: Palette): Drawing => ({
      traces: [
        {
          type: "bar",
          x: candidates.map((each) => String(each.clusters)),
          y: candidates.map(({ silhouette }) => silhouette),
          marker: {
            color: candidates.map((each) =>
              each.clusters === clusters.length ? palette.series[0] : palette.rule,
            ),
          },
          texttemplate: "%{y:.2f}",
          textposition: "outside",
          cliponaxis: false,
          hovertemplate: "%{x} clusters: %{y:.3f}<extra></extra>",
        },
      ],
      layout: {
        xaxis: { type: "category", title: { text: "Clusters" } },
        yaxis: { title: { text: "Silhouette" } },
      },
    }),
    [candidates, clusters],
  );
  return (
    <>
      <p className="muted small">
        The silhouette is near 1 when rows are much closer to their own cluster than to the next, and near 0
        when they lie between. Click a bar to take that number.
      </p>
      <Plot
        label="Silhouette by number of clusters"
        height={280}
        draw={draw}
        onPick={(at) => onChoose(candidates[at].clusters)}
      />
    </>
  );
}
