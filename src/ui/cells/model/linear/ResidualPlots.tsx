import type { Diagnostics } from "../../../../models/linear/types";
import { DotPlot } from "../result/DotPlot";

export const ResidualPlot = ({ diagnostics: { residuals, response } }: { diagnostics: Diagnostics }) => (
  <DotPlot
    title="Residuals"
    help="Actual less fitted: best is an even band. If it bends, add squares; if it fans out, transform the target."
    x={residuals.fitted}
    y={residuals.residual}
    xTitle={`Fitted ${response}`}
    yTitle="Residual"
    slope={0}
  />
);

export const QuantilePlot = ({ diagnostics: { quantiles } }: { diagnostics: Diagnostics }) => (
  <DotPlot
    title="Normal Q-Q"
    help="The dots follow the line if the errors are bell-shaped, which the intervals and p-values take for granted."
    x={quantiles.normal}
    y={quantiles.observed}
    xTitle="Normal quantile"
    yTitle="Residual, in std. errors"
    slope={1}
  />
);
