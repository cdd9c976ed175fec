import { lazy, Suspense } from "react";
import { unitPredicted } from "../../../models/gnn/unit";
import type { CellState } from "../../../notebook/session";
import type { GnnPredictor } from "../../../runtime/graph/format";
import type { Graph } from "../../../runtime/graph/graph";
import { TableView } from "../../grid/TableView";
import { Fold } from "../../widgets/Fold";

const PredictionDrawing = lazy(() => import("./PredictionDrawing"));

export function Predictions({ state, graph }: { state: CellState; graph?: Graph }) {
  const {
    table,
    revision,
    status,
    output: { model },
  } = state;
  if (!table || !model) return null;
  const level = unitPredicted(model.predictor as GnnPredictor);
  return (
    <div className="model-folds model-section">
      {graph && level !== "link" && level !== "edge" && (
        <Fold
          title="Drawing of the predictions"
          summary={`every ${level}, also those it trained on`}
          initiallyOpen
        >
          <Suspense>
            <PredictionDrawing graph={graph} model={model} table={status === "ready" ? table : undefined} />
          </Suspense>
        </Fold>
      )}
      <Fold
        title="Table of the predictions"
        summary={
          level === "link"
            ? "the graph's own edges; a Predict cell scores other pairs"
            : `a row for each ${level}`
        }
      >
        <TableView table={table} revision={revision} />
      </Fold>
    </div>
  );
}
