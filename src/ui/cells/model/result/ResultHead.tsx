import { Download, History } from "lucide-react";
import type { Trained } from "../../../../notebook/notebook";
import { download } from "../../../download";
import { Button } from "../../../widgets/Button";
import { PredictTableButton } from "../PredictTableButton";

interface ResultHeadProps {
  id: string;
  name: string;
  trained: Trained;
  stale: boolean;
}

export function ResultHead({ id, name, trained, stale }: ResultHeadProps) {
  const exportModel = () =>
    download(`${name}.model.json`, new Blob([JSON.stringify(trained.model)], { type: "application/json" }));
  return (
    <div className="run-head row">
      <h3 className="model-heading">Result</h3>
      {stale && (
        <p className="result-stale small" role="status">
          <History size={13} aria-hidden />
          The data or settings have changed since. Train again to update.
        </p>
      )}
      <span className="spacer" />
      <PredictTableButton id={id} />
      <Button icon={Download} title="One JSON file with all that is needed to predict." onClick={exportModel}>
        Export model
      </Button>
    </div>
  );
}
