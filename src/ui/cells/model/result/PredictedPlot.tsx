import type { Report } from "../../../../models/types";
import { DotPlot } from "./DotPlot";

export function PredictedPlot({
  scatter,
  target,
}: {
  scatter: NonNullable<Report["scatter"]>;
  target: string;
}) {
  return (
    <DotPlot
      title="Predicted against actual"
      help="A dot is a row. The nearer the dashed line, the better."
      x={scatter.actual}
      y={scatter.predicted}
      xTitle={`Actual ${target}`}
      yTitle={`Predicted ${target}`}
      slope={1}
      height={310}
    />
  );
}
