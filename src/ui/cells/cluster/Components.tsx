import type { ClusterReport } from "../../../models/cluster/types";
import { sum } from "../../../numeric/summary";
import { range } from "../../../numeric/vectors";
import { formatCount, formatPercent } from "../../format";
import { FigureTable } from "../model/result/FigureTable";

const MAX_SHOWN = { components: 8, inputs: 40 };

export function Components({ report: { components, inputs } }: { report: ClusterReport }) {
  const shown = components.slice(0, MAX_SHOWN.components);
  const shares = shown.map(({ share }) => share);
  const weights = inputs.map((_, at) => sum(shown.map(({ share, loadings }) => share * loadings[at] ** 2)));
  const heaviest = range(inputs.length)
    .sort((a, b) => weights[b] - weights[a])
    .slice(0, MAX_SHOWN.inputs)
    .sort((a, b) => a - b);
  return (
    <>
      <p className="muted small">
        Principal components are the directions in which the rows differ most. A column's loading, from −1 to
        1, is its part in one.
        {heaviest.length < inputs.length &&
          ` These are the heaviest ${heaviest.length} of ${formatCount(inputs.length)} inputs.`}
      </p>
      <FigureTable
        label="Variance explained and loadings"
        head={["Component", ...shown.map((_, at) => `PC${at + 1}`)]}
        rows={[
          ["Variance explained", ...shares.map(formatPercent)],
          ["With those before", ...shares.map((_, at) => formatPercent(sum(shares.slice(0, at + 1))))],
          ...heaviest.map((at) => [
            inputs[at],
            ...shown.map(({ loadings }) => loadings[at].toFixed(2).replace("-0.00", "0.00")),
          ]),
        ]}
      />
    </>
  );
}
