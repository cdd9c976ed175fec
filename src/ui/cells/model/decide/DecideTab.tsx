import { useMemo, useState } from "react";
import { costOf, costsOf, type Costs } from "../../../../models/decision/costs";
import type { DecisionSettings } from "../../../../models/decision/schema";
import { outcomesByStep, STEPS, type Outcomes } from "../../../../models/decision/tally";
import type { Report } from "../../../../models/types";
import { formatCount, formatNumber, formatPercent } from "../../../format";
import { updateCell } from "../../../store/notebook";
import { Button } from "../../../widgets/Button";
import { Field } from "../../../widgets/Field";
import { NumberInput } from "../../../widgets/NumberInput";
import { Select } from "../../../widgets/Select";
import { Caption } from "../result/Caption";
import { scoredRows } from "../result/scored-rows";
import { DecisionPlot } from "./DecisionPlot";
import { useDecisionSettings } from "./use-decision-settings";
import "./DecideTab.css";

const checkCost = (cost = 1) => (cost > 0 && cost <= 1e15 ? undefined : "Enter an amount above 0.");
const checkPercent = (percent = 0) => (percent >= 0 && percent <= 100 ? undefined : "From 0 to 100.");

/** `report` is of two classes, with the cell's decision applied. */
export function DecideTab({ id, report }: { id: string; report: Report }) {
  const { tallies, confusion, decision } = report as Required<Report>;
  const settings = useDecisionSettings(id) ?? {};
  const labels = confusion.labels.map(String);
  const label = String(decision.positive);
  const positive = labels.indexOf(label);
  const byStep = useMemo(() => outcomesByStep(tallies.scored, positive), [tallies, positive]);
  // Later cells rerun on each change, so the cell hears of a drag only when it ends.
  const [dragged, setDragged] = useState<number>();
  const step = dragged ?? Math.round((decision.threshold ?? 0.5) * STEPS);
  const outcomes = dragged === undefined ? decision : byStep[dragged];
  const costs = costsOf(settings);

  const change = (changes: DecisionSettings) =>
    updateCell(id, { decision: { ...settings, positive: label, ...changes } });
  function release() {
    if (dragged !== undefined) change({ threshold: dragged / STEPS });
    setDragged(undefined);
  }
  const costField = (name: keyof Costs, title: string, example: string) => (
    <Field label={title}>
      <NumberInput
        value={settings[name]}
        check={checkCost}
        onChange={(cost) => change({ [name]: cost, threshold: undefined })}
      />
      <span className="muted small">{example}</span>
    </Field>
  );

  return (
    <div className="model-columns">
      <div className="decide stack">
        <div className="fields">
          <Field
            label="Class that matters"
            hint="The one that you want to find. Its precision and recall lead the scores."
          >
            <Select
              value={label}
              options={labels}
              onChange={(positive) => change({ positive, threshold: undefined })}
            />
          </Field>
          {costField("falseAlarmCost", "A false alarm costs", "such as a needless call")}
          {costField("missCost", "A miss costs", "such as a lost customer")}
        </div>
        <div className="decide-threshold">
          <span>Flag as “{label}” from</span>
          <NumberInput
            aria-label="Threshold, in percent"
            value={step / 10}
            check={checkPercent}
            onChange={(percent) =>
              change({ threshold: percent === undefined ? undefined : Math.round(percent * 10) / STEPS })
            }
          />
          <span>%</span>
          <input
            type="range"
            aria-label="Threshold"
            aria-valuetext={formatPercent(step / STEPS)}
            max={STEPS}
            step={10}
            value={step}
            onChange={({ target }) => setDragged(Number(target.value))}
            onPointerUp={release}
            onKeyUp={release}
            onBlur={release}
          />
          <Button
            variant="quiet"
            disabled={settings.threshold === undefined}
            onClick={() => change({ threshold: undefined })}
          >
            {costs ? "Use the costs" : "Reset"}
          </Button>
        </div>
        <p className="muted small">{explainThreshold(settings, tallies.unseen !== undefined)}</p>
        <Caption title={`On ${scoredRows(report)}`}>
          {costs
            ? compareCosts(outcomes, costs)
            : `It flags ${formatCount(outcomes.caught + outcomes.falseAlarms)}.`}
        </Caption>
        <Counts outcomes={outcomes} label={label} other={labels[1 - positive]} />
      </div>
      <DecisionPlot tally={tallies.scored} positive={positive} label={label} byStep={byStep} now={outcomes} />
    </div>
  );
}

function explainThreshold(settings: DecisionSettings, isTried: boolean) {
  if (settings.threshold !== undefined) return "Set by you. Predictions and the exported model use it.";
  if (!costsOf(settings)) return "It predicts the likelier class. Move the slider, or enter both costs.";
  return `${isTried ? "Chosen from the costs and the training rows" : "From the costs alone, taking the probabilities as true"}. Predictions and the exported model use it.`;
}

function compareCosts(outcomes: Outcomes, costs: Costs) {
  const { caught, missed, falseAlarms, cleared } = outcomes;
  const [now, none, all] = [
    outcomes,
    { missed: caught + missed, falseAlarms: 0 },
    { missed: 0, falseAlarms: falseAlarms + cleared },
  ].map((each) => formatNumber(costOf(each, costs)));
  return `It flags ${formatCount(caught + falseAlarms)}, and its errors cost ${now}. Flagging none would cost ${none}, and flagging all ${all}.`;
}

function Counts({ outcomes, label, other }: { outcomes: Outcomes; label: string; other: string }) {
  const { caught, missed, falseAlarms, cleared } = outcomes;
  const ofPositive = `of ${formatCount(caught + missed)} “${label}”`;
  const ofOther = `of ${formatCount(falseAlarms + cleared)} “${other}”`;
  const tiles = [
    ["Caught", caught, ofPositive],
    ["Missed", missed, ofPositive],
    ["False alarms", falseAlarms, ofOther],
    ["Left alone", cleared, ofOther],
  ] as const;
  return (
    <dl className="decide-counts">
      {tiles.map(([title, count, whole]) => (
        <div key={title} data-outcome={title}>
          <dt className="small">{title}</dt>
          <dd>
            <strong className="numeric">{formatCount(count)}</strong>
            <span className="muted small" title={whole}>
              {whole}
            </span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
