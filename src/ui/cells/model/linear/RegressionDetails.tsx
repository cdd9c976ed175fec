import type { RegressionReport } from "../../../../models/linear/types";
import type { ReportWith } from "../../../../models/registry";
import { Fold } from "../../../widgets/Fold";
import type { DetailsProps } from "../editors";
import { Coefficients } from "./Coefficients";
import { CorrelationPlot } from "./CorrelationPlot";
import { PenaltyPath, SelectionPath } from "./Paths";
import { QuantilePlot, ResidualPlot } from "./ResidualPlots";
import { Statistics } from "./Statistics";
import "./regression.css";

export default function RegressionDetails({
  trained: { report },
}: DetailsProps<ReportWith<RegressionReport>>) {
  const { coefficients = [], statistics = {}, diagnostics, selection, penalties } = report;
  if (!diagnostics) return null;
  return (
    <>
      <div className="model-section stack">
        <Coefficients coefficients={coefficients} diagnostics={diagnostics} />
        <Statistics statistics={statistics} response={diagnostics.response} />
      </div>
      {selection && <SelectionPath path={selection} criterion={diagnostics.criterion ?? "aic"} />}
      {penalties && <PenaltyPath path={penalties} chosen={statistics.alpha} />}
      <div className="model-section regression-plots">
        <ResidualPlot diagnostics={diagnostics} />
        {diagnostics.quantiles.normal.length > 0 && <QuantilePlot diagnostics={diagnostics} />}
      </div>
      <Fold title="Correlations" summary="between the features and the target">
        <CorrelationPlot correlation={diagnostics.correlation} />
      </Fold>
    </>
  );
}
