import type { ClusterReport } from "../../../models/cluster/types";
import { range } from "../../../numeric/vectors";
import { formatCount } from "../../format";
import { FigureTable } from "../model/result/FigureTable";

const MAX_LINES = 60;
/** In standard deviations. */
const MARKED = 0.4;

const mark = (difference: number) => (difference >= MARKED ? "▲ " : difference <= -MARKED ? "▼ " : "");

export function Profile({ report: { clusters } }: { report: ClusterReport }) {
  const { traits } = clusters[0];
  const spreads = traits.map((_, at) =>
    clusters.reduce((total, cluster) => total + cluster.rows * cluster.traits[at].difference ** 2, 0),
  );
  const lines = range(traits.length)
    .sort((a, b) => spreads[b] - spreads[a])
    .slice(0, MAX_LINES)
    .map((at) => {
      const { column, level, shown } = traits[at];
      const figures = clusters.map(({ traits: own }) => mark(own[at].difference) + own[at].shown[0]);
      return [level === undefined ? column : `${column}: ${level}`, ...figures, shown[1]];
    });
  const sizes = clusters.map(({ rows }) => rows);
  return (
    <>
      <p className="muted small">
        Each cluster's means and shares, those that differ most first
        {traits.length > MAX_LINES && ` (${MAX_LINES} of ${formatCount(traits.length)})`}. ▲ and ▼ are well
        above and below all rows.
      </p>
      <FigureTable
        label="Profile of the clusters"
        head={["Cluster", ...clusters.map((_, at) => String(at + 1)), "All"]}
        rows={[["Rows", ...[...sizes, sizes.reduce((a, b) => a + b)].map(formatCount)], ...lines]}
      />
    </>
  );
}
