import { useCallback } from "react";
import type { ClusterReport } from "../../../models/cluster/types";
import type { Palette } from "../../plot/palette";
import { Plot } from "../../plot/Plot";
import type { Drawing } from "../../plot/render";
import { colorOf } from "./Segments";

const LEAF_WIDTH = 18;
/** Stands for a branch that holds several clusters. */
const MIXED = -1;

/** A dendrogram of the last merges, as many as have room. */
function drawTree({ tree = [], sample, clusters }: ClusterReport, palette: Palette, width: number): Drawing {
  const rows = sample.rows.length;
  const room = Math.max(clusters.length, Math.floor((width - 80) / LEAF_WIDTH));
  const firstDrawn = rows + Math.max(0, rows - room);
  const clusterOf = [...sample.labels];
  for (const { left, right } of tree)
    clusterOf.push(clusterOf[left] === clusterOf[right] ? clusterOf[left] : MIXED);

  const leaves: string[] = [];
  const lines = new Map<number, { x: (number | null)[]; y: (number | null)[] }>();
  function addLine(cluster: number, x: number[], y: number[]) {
    if (!lines.has(cluster)) lines.set(cluster, { x: [], y: [] });
    lines.get(cluster)!.x.push(...x, null);
    lines.get(cluster)!.y.push(...y, null);
  }
  function place(node: number): { x: number; y: number } {
    if (node < firstDrawn) {
      const name = node < rows ? `row ${sample.rows[node] + 1}` : `${tree[node - rows].size} rows`;
      return { x: leaves.push(name) - 1, y: 0 };
    }
    const { left, right, height } = tree[node - rows];
    const [a, b] = [left, right].map((child) => {
      const { x, y } = place(child);
      addLine(clusterOf[child], [x, x], [y, height]);
      return x;
    });
    addLine(clusterOf[node], [a, b], [height, height]);
    return { x: (a + b) / 2, y: height };
  }
  place(2 * rows - 2);

  return {
    traces: [...lines]
      .sort(([a], [b]) => a - b)
      .map(([cluster, line]) => ({
        ...line,
        mode: "lines",
        name: String(cluster + 1),
        showlegend: cluster !== MIXED,
        line: { width: 1.8, color: cluster === MIXED ? palette.muted : colorOf(palette, cluster) },
        hovertemplate: "%{y:.3g}<extra></extra>",
      })),
    layout: {
      showlegend: true,
      legend: { title: { text: "Cluster" } },
      xaxis: {
        tickvals: leaves.map((_, at) => at),
        ticktext: leaves,
        tickangle: -90,
        range: [-1, leaves.length],
        showgrid: false,
      },
      yaxis: { title: { text: "Distance" }, rangemode: "tozero" },
    },
  };
}

export function TreePlot({ report }: { report: ClusterReport }) {
  const draw = useCallback((palette: Palette, width: number) => drawTree(report, palette, width), [report]);
  return (
    <>
      <p className="muted small">
        From the bottom up, the two nearest groups are joined, until one is left. Long upright lines mark
        groups that stand apart.
      </p>
      <Plot
        label="Tree of the clusters"
        height={380}
        draw={draw}
        view={String(report.tree?.at(-1)?.height)}
      />
    </>
  );
}
