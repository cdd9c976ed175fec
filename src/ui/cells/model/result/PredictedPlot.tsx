import type { Report } from "../../../../models/types";
import { Button } from "../../../widgets/Button";
import type { RowChoice } from "./ChosenRows";
import { DotPlot } from "./DotPlot";

const LARGEST_ERRORS = 50;

interface PredictedPlotProps {
  scatter: NonNullable<Report["scatter"]>;
  target: string;
  /** Each dot's row in the table, where that is known. */
  rows?: number[];
  choose(choice: RowChoice): void;
}

export function PredictedPlot({ scatter: { actual, predicted }, target, rows, choose }: PredictedPlotProps) {
  function chooseDot(all: number[], dot: number) {
    const rows = all.filter((_, at) => actual[at] === actual[dot] && predicted[at] === predicted[dot]);
    choose({ title: "The rows of this dot", rows, target: 0 });
  }
  function chooseLargest(all: number[]) {
    const errorAt = (dot: number) => Math.abs(predicted[dot] - actual[dot]);
    const dots = [...all.keys()].sort((a, b) => errorAt(b) - errorAt(a)).slice(0, LARGEST_ERRORS);
    choose({ title: "The largest errors", rows: dots.map((dot) => all[dot]), target: 0 });
  }
  return (
    <div>
      <DotPlot
        title="Predicted against actual"
        help={`A dot is a row. The nearer the dashed line, the better.${rows ? " Click one to explain it." : ""}`}
        x={actual}
        y={predicted}
        xTitle={`Actual ${target}`}
        yTitle={`Predicted ${target}`}
        slope={1}
        height={310}
        onPick={rows && ((dot) => chooseDot(rows, dot))}
      />
      {rows && <Button onClick={() => chooseLargest(rows)}>Show the largest errors</Button>}
    </div>
  );
}
