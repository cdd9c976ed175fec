import { Download } from "lucide-react";
import { useState } from "react";
import type { ForecastResult } from "../../../../forecast/types";
import type { ForecastCell } from "../../../../notebook/cells/forecast";
import type { CellState } from "../../../../notebook/session";
import { exportModel } from "../../usage/export-model";
import { Usage } from "../../usage/Usage";
import { formatCount } from "../../../format";
import { useNotebook } from "../../../store/notebook";
import { Button } from "../../../widgets/Button";
import { Fold } from "../../../widgets/Fold";
import { Notes, Notice, Offer } from "../../../widgets/Notice";
import { Select } from "../../../widgets/Select";
import { Tabs } from "../../../widgets/Tabs";
import { describeFindings, describeVerdict } from "../wording";
import { BacktestPlot } from "./BacktestPlot";
import { Correlations } from "./Correlations";
import { Decomposition } from "./Decomposition";
import { EventEffects } from "./EventEffects";
import { FanPlot } from "./FanPlot";
import { ModelDetails } from "./ModelDetails";
import { Residuals } from "./Residuals";
import { ScoreTables } from "./ScoreTables";
import { Tables } from "./Tables";

interface ResultProps {
  cell: ForecastCell;
  update(changes: Partial<ForecastCell>): void;
  state: CellState;
  result: ForecastResult;
  running: boolean;
}

export function Result({ cell, update, state, result: { model, report }, running }: ResultProps) {
  const [choice, setChoice] = useState<string>();
  const outdated =
    useNotebook(({ notebook }) => notebook.trained.get(cell.id)?.signature) !== state.signature;
  const { failures, level, value } = report;
  const series = report.series.find(({ name }) => name === (choice ?? report.total)) ?? report.series.at(0);
  const failed = failures.length > 0 && <Failures failures={failures} />;
  if (!series) {
    // An old failure is not shown while the cell runs or is out of date, because its cause may have been put right
    // since.
    if (running || outdated) return null;
    return (
      <>
        <Notice tone={report.failure ? "error" : "info"}>
          {report.failure ?? "It was stopped before any series had a forecast."}
        </Notice>
        {failures.length > 1 && failed}
      </>
    );
  }
  const { backtest, coefficients, candidates } = series;
  const time = (model ? model.columns.time : cell.time) ?? "Row";
  const shown = { series, time, value, level };

  return (
    <div className="model-section stack">
      <div className="forecast-head">
        <p>
          {describeFindings(report)} {describeVerdict(report)}
        </p>
        <Button
          icon={Download}
          disabled={running || !model}
          title="One JSON file that forecasts every series, also from newer history."
          onClick={() => exportModel(cell.name, model!)}
        >
          Export model
        </Button>
      </div>
      <Usage cell={cell.name} />
      {failed}
      <div className="row forecast-series">
        {report.series.length + failures.length > 1 && (
          <Select
            aria-label="Series shown"
            value={series.name}
            options={[
              ...report.series.map(({ name }) => ({ value: name, label: name || "(empty)" })),
              ...failures.map(({ series }) => ({
                value: series,
                label: `${series} (failed)`,
                disabled: true,
              })),
            ]}
            onChange={setChoice}
          />
        )}
        <strong>{series.description}</strong>
      </div>
      {report.warning && !outdated && (
        <Offer
          tone="warning"
          actions={
            cell.repeats === "sum" ? (
              <Button onClick={() => update({ gaps: "zero" })}>Count them as zero</Button>
            ) : (
              <Button onClick={() => update({ repeats: "sum" })}>Add them up</Button>
            )
          }
        >
          {report.warning}
        </Offer>
      )}
      <Notes
        notes={[...new Set([...report.notes, ...series.notes])].filter((note) => note !== report.warning)}
      />
      <Tabs
        label="Results"
        tabs={{
          Forecast: <FanPlot {...shown} />,
          "Back-test": backtest?.forecasts.length ? <BacktestPlot {...shown} /> : undefined,
          Scores: <ScoreTables report={report} series={series} />,
          Model: coefficients?.length || candidates?.length ? <ModelDetails series={series} /> : undefined,
          Events: series.events?.length ? (
            <EventEffects events={series.events} hasHolidays={Boolean(cell.holidays)} />
          ) : undefined,
          Decomposition: <Decomposition {...shown} />,
          Residuals: <Residuals {...shown} />,
          "ACF and PACF": <Correlations {...shown} />,
          Tables: state.table && <Tables state={state} />,
        }}
      />
    </div>
  );
}

function Failures({ failures }: Pick<ForecastResult["report"], "failures">) {
  const list = (
    <Notice tone="warning">
      <div className="forecast-failures">
        {failures.map(({ series, error }) => (
          <p key={series}>
            <strong>{series}</strong> has no forecast. {error}
          </p>
        ))}
      </div>
    </Notice>
  );
  if (failures.length <= 3) return list;
  return <Fold title={`${formatCount(failures.length)} series have no forecast`}>{list}</Fold>;
}
