import type { ForecastResult } from "../../../forecast/types";
import type { ForecastCell as Cell } from "../../../notebook/cells/forecast";
import { Notes } from "../../widgets/Notice";
import { BatchButton, BatchStatus } from "../batch/BatchControls";
import { useBatchResult } from "../batch/use-batch";
import type { CellViewProps } from "../props";
import { Result } from "./result/Result";
import { BacktestFold } from "./setup/BacktestFold";
import { MainFields } from "./setup/MainFields";
import { ModelSettings } from "./setup/ModelSettings";
import { RegressorsFold } from "./setup/RegressorsFold";
import { SeasonsFold } from "./setup/SeasonsFold";
import { Sentence } from "./setup/Sentence";
import { useProposal } from "./setup/use-proposal";
import "../model/ModelCell.css";
import "./ForecastCell.css";

export default function ForecastCell({ cell, state, update }: CellViewProps<Cell>) {
  const { running, result } = useBatchResult<ForecastResult>(cell.id);
  const setup = { cell, update, report: result?.report };
  useProposal(cell, state);
  return (
    <div className="model forecast stack">
      {cell.table && <Sentence {...setup} />}
      <div className="forecast-top">
        <MainFields {...setup} />
        <BatchButton id={cell.id} state={state} label="Forecast" />
      </div>
      {cell.value && (
        <div className="model-folds">
          <ModelSettings {...setup} />
          <SeasonsFold {...setup} />
          <RegressorsFold {...setup} />
          <BacktestFold {...setup} />
        </div>
      )}
      <Notes notes={state.output.notes} />
      <BatchStatus id={cell.id} state={state} label="Forecast" />
      {result && <Result cell={cell} update={update} state={state} result={result} running={running} />}
    </div>
  );
}
