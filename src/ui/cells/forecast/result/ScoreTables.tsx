import { useState } from "react";
import type { ForecastReport, Scores, SeriesReport } from "../../../../forecast/types";
import { formatCount } from "../../../format";
import { Select } from "../../../widgets/Select";
import { FigureTable } from "../../model/result/FigureTable";
import { formatLevel, formatScore, METRICS } from "../wording";

const GROUPS = {
  errors: ["mae", "rmse", "smape", "mase", "r2"],
  intervals: ["coverage", "width", "intervalScore", "wis"],
} as const;

const HINTS = Object.fromEntries(Object.values(METRICS).map(({ label, hint }) => [label, hint]));

export function ScoreTables({ report, series }: { report: ForecastReport; series: SeriesReport }) {
  const [group, setGroup] = useState<keyof typeof GROUPS>("errors");
  const [scope, setScope] = useState<"one" | "all">("one");
  const tested = report.scoredOn !== "one-step";
  const canChoose = tested && report.series.length > 1;
  const pooled = canChoose && (scope === "all" || !series.backtest);
  const scores = pooled ? report : series.backtest;
  const names = GROUPS[scores ? group : "errors"];
  const head = names.map((name) => METRICS[name].label);
  const row = (title: string, own: Scores, naive?: Scores) => [
    title,
    ...names.map(
      (name) => formatScore(name, own[name]) + (naive ? ` (${formatScore(name, naive[name])})` : ""),
    ),
  ];
  const overall = [
    ...(scores ? [row("This model", scores.metrics), row("Seasonal naive", scores.baseline)] : []),
    ...(!pooled && names === GROUPS.errors ? [row("One step ahead, in the sample", series.inSample)] : []),
  ];

  return (
    <>
      {scores && (
        <div className="row">
          <Select
            aria-label="Scores shown"
            value={group}
            options={[
              { value: "errors", label: "Errors" },
              { value: "intervals", label: `${formatLevel(report.level)} intervals` },
            ]}
            onChange={(name) => setGroup(name)}
          />
          {canChoose && (
            <Select
              aria-label="Scores of"
              value={pooled ? "all" : "one"}
              options={[
                { value: "one", label: "This series", disabled: !series.backtest },
                { value: "all", label: `All ${formatCount(report.scoredSeries)} back-tested series` },
              ]}
              onChange={(name) => setScope(name)}
            />
          )}
        </div>
      )}
      <FigureTable
        label="Scores"
        head={[scores ? "All horizons" : "No back-test", ...head]}
        hints={HINTS}
        rows={overall}
      />
      {scores?.horizons && (
        <>
          <p className="muted small">By horizon, with seasonal naive's score in brackets.</p>
          <FigureTable
            label="Scores by horizon"
            head={["Steps ahead", ...head]}
            hints={HINTS}
            rows={scores.horizons.map(({ horizon, metrics, baseline }) =>
              row(String(horizon), metrics, baseline),
            )}
          />
        </>
      )}
    </>
  );
}
