import { useCallback, useMemo } from "react";
import type { Trained } from "../../../../notebook/notebook";
import { allRuns, runNumber, scoredAlike } from "../../../../notebook/runs";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import type { Drawing } from "../../../plot/render";
import { thin } from "../../../plot/thin";
import { Caption } from "../result/Caption";

const MAX_POINTS = 200;

/** Other kinds of model count other steps and other losses, so only runs of the present kind are drawn. */
function curvesOf(trained: Trained) {
  const runs = allRuns(trained).filter(
    (run) => run.report.model === trained.report.model && scoredAlike(run, trained),
  );
  const isValidated = runs.every(({ report }) =>
    report.history?.some((point) => point.validationLoss !== undefined),
  );
  const field = isValidated ? "validationLoss" : "loss";
  const curves = runs.flatMap((run) => {
    const points = run.report.history?.filter((point) => Number.isFinite(point[field])) ?? [];
    const line = { x: points.map(({ epoch }) => epoch), y: points.map((point) => point[field]!) };
    return points.length > 0 ? { number: runNumber(run), ...thin(line, MAX_POINTS) } : [];
  });
  return {
    curves: curves.sort((a, b) => a.number - b.number),
    title: isValidated ? "Validation loss" : "Training loss",
  };
}

export function RunCurves({ trained }: { trained: Trained }) {
  const { curves, title } = useMemo(() => curvesOf(trained), [trained]);
  const step = trained.report.training ? "Epoch" : "Round";
  const draw = useCallback(
    ({ series }: Palette): Drawing => ({
      traces: curves.map(({ number, x, y }) => ({
        name: `Run ${number}`,
        x,
        y,
        mode: x.length === 1 ? "markers" : "lines",
        line: { color: series[(number - 1) % series.length], width: 2 },
        hovertemplate: "%{y:.4~g}",
      })),
      layout: {
        showlegend: true,
        hovermode: "x unified",
        xaxis: { title: { text: step }, showgrid: false },
        yaxis: { title: { text: title } },
      },
    }),
    [curves, step, title],
  );
  if (curves.length < 2) return null;
  return (
    <div>
      <Caption title={`${title} of each run`}>Lower is better.</Caption>
      <Plot label="Curves of the runs" height={240} draw={draw} />
    </div>
  );
}
