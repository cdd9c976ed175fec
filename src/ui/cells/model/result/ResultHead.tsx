import { History, Play } from "lucide-react";
import type { Trained } from "../../../../notebook/notebook";
import { train } from "../../../store/training";
import { Button } from "../../../widgets/Button";
import { ScoreButton } from "../../clickhouse/ScoreButton";
import { PredictTableButton } from "../PredictTableButton";
import { ExportButtons } from "./ExportButtons";

interface ResultHeadProps {
  id: string;
  name: string;
  trained: Trained;
  stale: boolean;
  canTrain: boolean;
}

export function ResultHead({ id, name, trained, stale, canTrain }: ResultHeadProps) {
  return (
    <div className="run-head row">
      <h3 className="model-heading">Result</h3>
      {stale && (
        <p className="result-stale small" role="status">
          <History size={13} aria-hidden />
          The data or settings have changed since.
        </p>
      )}
      {stale && (
        <Button variant="primary" icon={Play} disabled={!canTrain} onClick={() => void train(id)}>
          Train again
        </Button>
      )}
      <span className="spacer" />
      <PredictTableButton id={id} model={trained.model} />
      <ScoreButton id={id} model={trained.model} />
      <ExportButtons name={name} model={trained.model} />
    </div>
  );
}
