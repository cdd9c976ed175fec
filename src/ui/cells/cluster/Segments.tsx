import { useCallback } from "react";
import type { ClusterReport } from "../../../models/cluster/types";
import { indicesWhere, sum } from "../../../numeric/summary";
import { range } from "../../../numeric/vectors";
import { plural } from "../../../runtime/errors";
import { formatPercent } from "../../format";
import { PALETTES, type Palette } from "../../plot/palette";
import { Plot } from "../../plot/Plot";
import type { Drawing } from "../../plot/render";
import { useTheme } from "../../store/theme";

/** Marker shapes, which tell apart the clusters that share a colour. */
const SYMBOLS = ["circle", "diamond", "square", "triangle-up", "cross", "x"];
const MAX_AXIS_NAME = 22;

export const colorOf = ({ series }: Palette, cluster: number) => series[cluster % series.length];

/** Such as "PC1 (44%): age, income". */
function axisTitle({ map, components, inputs }: ClusterReport, axis: number): string {
  if (map.kind === "umap") return `UMAP${axis + 1}`;
  if (!components[axis]) return "";
  const { share, loadings } = components[axis];
  const sizes = loadings.map(Math.abs);
  const heaviest = range(inputs.length)
    .sort((a, b) => sizes[b] - sizes[a])
    .slice(0, 2);
  const names = heaviest
    .filter((at) => sizes[at] > sizes[heaviest[0]] / 2)
    .map((at) => `${loadings[at] < 0 ? "less" : "more"} ${inputs[at].slice(0, MAX_AXIS_NAME)}`);
  return `PC${axis + 1} (${Math.round(100 * share)}%): ${names.join(", ")}`;
}

const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

function drawMap(report: ClusterReport, palette: Palette): Drawing {
  const { clusters, map, sample } = report;
  const groups = clusters.map((_, cluster) => {
    const places = [...indicesWhere(sample.rows.length, (at) => sample.labels[at] === cluster)];
    return {
      x: places.map((at) => map.x[at]),
      y: places.map((at) => map.y[at]),
      customdata: places.map((at) => sample.rows[at] + 1),
    };
  });
  const axis = (at: number) => ({
    title: { text: axisTitle(report, at) },
    showticklabels: map.kind === "pca",
    showgrid: map.kind === "pca",
  });
  return {
    traces: groups.map((group, cluster) => ({
      ...group,
      mode: "markers",
      marker: {
        color: colorOf(palette, cluster),
        symbol: SYMBOLS[Math.floor(cluster / palette.series.length)],
        size: sample.rows.length > 1000 ? 4 : 7,
        opacity: 0.75,
      },
      hovertemplate: `Row %{customdata}, cluster ${cluster + 1}<extra></extra>`,
    })),
    layout: {
      xaxis: axis(0),
      yaxis: axis(1),
      annotations: groups.flatMap(({ x, y }, cluster) =>
        x.length < 3
          ? []
          : {
              x: median(x),
              y: median(y),
              text: String(cluster + 1),
              showarrow: false,
              font: { size: 12, color: palette.text },
              bgcolor: palette.surface,
              bordercolor: colorOf(palette, cluster),
              borderwidth: 2,
              borderpad: 2,
            },
      ),
    },
  };
}

export function Segments({ report }: { report: ClusterReport }) {
  const palette = PALETTES[useTheme()];
  const draw = useCallback((own: Palette) => drawMap(report, own), [report]);
  const { clusters, components, map } = report;
  const total = sum(clusters.map(({ rows }) => rows));
  const shown = sum(components.slice(0, 2).map(({ share }) => share));
  return (
    <div className="cluster-segments">
      {components.length > 0 && (
        <div>
          <Plot
            label="Map of the clusters"
            height={420}
            draw={draw}
            view={`${map.kind} ${report.inputs} ${total}`}
          />
          <p className="muted small">
            {map.kind === "umap"
              ? "Rows that are alike lie close together. The sizes of islands, and the gaps between them, mean little."
              : `Rows that are alike lie close together. The map shows ${Math.round(100 * shown)}% of their differences${shown < 0.9 ? ", so clusters that overlap here may part in other ways" : ""}.`}
          </p>
        </div>
      )}
      <ol aria-label="What sets each cluster apart">
        {clusters.map(({ rows, description, evidence }, at) => (
          <li key={at}>
            <span className="cluster-number numeric" style={{ borderColor: colorOf(palette, at) }}>
              {at + 1}
            </span>
            <div>
              <h4>{description}</h4>
              <p className="muted small">
                {[`${plural(rows, "row")} (${formatPercent(rows / total)})`, ...evidence].map((fact) => (
                  <span key={fact}>{fact} </span>
                ))}
              </p>
            </div>
          </li>
        ))}
      </ol>
    </div>
  );
}
