import { useCallback } from "react";
import type { Criterion } from "../../../../models/linear/schema";
import type { PenaltyStep, SelectionStep } from "../../../../models/linear/types";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";
import { Caption } from "../result/Caption";

const CRITERIA: Record<Criterion, string> = { aic: "AIC", bic: "BIC", adjustedR2: "Adjusted R²" };
const MAX_NAMED = 30;

const stepName = ({ action, term }: SelectionStep) =>
  action === "start" ? "Start" : `${action === "add" ? "+" : "−"} ${term}`;

export function SelectionPath({ path, criterion }: { path: SelectionStep[]; criterion: Criterion }) {
  const draw = useCallback(
    (palette: Palette): Drawing => {
      const [x, text] = [path.map(({ step }) => step), path.map(stepName)];
      return {
        traces: [
          {
            x,
            text,
            y: path.map((step) => step[criterion]),
            mode: "lines+markers",
            line: { color: palette.series[0] },
            hovertemplate: "%{text}: %{y:,.5~r}<extra></extra>",
          },
        ],
        layout: {
          xaxis: {
            title: { text: "Step" },
            ...(path.length <= MAX_NAMED && { tickvals: x, ticktext: text }),
          },
          yaxis: { title: { text: CRITERIA[criterion] } },
        },
      };
    },
    [path, criterion],
  );
  return (
    <div className="model-section">
      <Caption title="Selection path">
        {path.length > 1
          ? `Each step is the change that most improved ${CRITERIA[criterion]} on the training rows. Choosing terms this way makes their p-values look better than they are.`
          : `No single change improved ${CRITERIA[criterion]}.`}
      </Caption>
      {path.length > 1 && <Plot label="Selection path" height={240} draw={draw} view={criterion} />}
    </div>
  );
}

export function PenaltyPath({ path, chosen }: { path: PenaltyStep[]; chosen: number | null }) {
  const draw = useCallback(
    (palette: Palette): Drawing => {
      const dots = (steps: PenaltyStep[]) => ({
        x: steps.map(({ alpha }) => alpha),
        y: steps.map(({ gcv }) => gcv),
        customdata: steps.map(({ df }) => df),
        hovertemplate:
          "Penalty %{x:.3~g}<br>Error %{y:,.4~r}<br>%{customdata:.3~r} effective terms<extra></extra>",
      });
      return {
        traces: [
          { ...dots(path), mode: "lines", line: { color: palette.series[0] } },
          {
            ...dots(path.filter(({ alpha }) => alpha === chosen)),
            mode: "markers",
            marker: { color: palette.series[1], size: 10 },
          },
        ],
        layout: {
          xaxis: { type: "log", dtick: 1, exponentformat: "power", title: { text: "Penalty" } },
          yaxis: { title: { text: "Expected squared error" } },
        },
      };
    },
    [path, chosen],
  );
  return (
    <div className="model-section">
      <Caption title="Choice of penalty">
        The dot is the penalty that generalised cross-validation on the training rows expects to predict best.
      </Caption>
      <Plot label="Choice of penalty" height={240} draw={draw} />
    </div>
  );
}
