import type { Metrics } from "../../../../models/types";
import { formatNumber } from "../../../format";
import "../../../widgets/Field.css";
import "./FitStatistics.css";

export type Statistic = [label: string, meaning: string, format?: (value: number | null) => string];

/** Those of the `known` statistics that a fit has. */
export function FitStatistics({ known, values }: { known: Record<string, Statistic>; values: Metrics }) {
  return (
    <dl className="fit-statistics" aria-label="Fit to the training rows">
      {Object.entries(known)
        .filter(([key]) => key in values)
        .map(([key, [label, meaning, format = formatNumber]]) => (
          <div key={key} title={meaning}>
            <dt className="muted small field-label-hinted">{label}</dt>
            <dd className="numeric">{format(values[key])}</dd>
          </div>
        ))}
    </dl>
  );
}
