import type { Diagnostics } from "../../../../models/linear/types";
import { DotPlot } from "../result/DotPlot";

export const ResidualPlot = ({ diagnostics: { residuals, response } }: { diagnostics: Diagnostics }) => (
  <DotPlot
    title="Residuals"
    help="A bend calls for squares; a fan, for a transform or weights."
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
    help="Normal errors follow the line. Intervals rely on that."
    x={quantiles.normal}
    y={quantiles.observed}
    xTitle="Normal quantile"
    yTitle="Residual, in std. errors"
    slope={1}
  />
);
