import type { ImportedCell as Cell } from "../../../notebook/cells/imported";
import { plural, quotedList } from "../../../runtime/errors";
import type { Target } from "../../../runtime/format";
import { Tabs } from "../../widgets/Tabs";
import { PredictTableButton } from "../model/PredictTableButton";
import { TryRow } from "../model/try/TryRow";
import { WhyTab } from "../model/why/WhyTab";
import type { CellViewProps } from "../props";
import { GraphNeeds } from "./GraphNeeds";
import { ImportedForecaster } from "./ImportedForecaster";
import "../model/ModelCell.css";

const describeTarget = (target: Target) =>
  target.kind === "class" ? `classes ${quotedList(target.labels.map(String))}` : "a number";

export default function ImportedCell(props: CellViewProps<Cell>) {
  const { cell, state } = props;
  const { model, forecaster } = state.output;
  if (forecaster) return <ImportedForecaster {...props} file={forecaster} />;
  if (!model) return <p className="muted">{cell.file}</p>;
  const { targets, predictor } = model;
  const net = predictor.kind === "gnn" ? predictor : undefined;
  const features = model.features.map(({ name }) => name);
  return (
    <div className="model stack">
      <div className="model-plan">
        {net ? (
          <GraphNeeds net={net} target={targets[0].name} answers={describeTarget(targets[0])} />
        ) : (
          <p>
            Predicts{" "}
            {targets.length > 1 ? (
              quotedList(
                targets.map(({ name }) => name),
                8,
              )
            ) : (
              <>
                <strong>{targets[0].name}</strong> ({describeTarget(targets[0])})
              </>
            )}{" "}
            from {plural(features.length, "column")}: {quotedList(features, 8)}.
          </p>
        )}
      </div>
      <div className="row">
        <span className="muted small">Read from {cell.file}</span>
        <span className="spacer" />
        <PredictTableButton id={cell.id} model={model} />
      </div>
      {!net && (
        <Tabs
          label="The model"
          tabs={{ "Try a row": <TryRow subject={{ model }} />, Why: <WhyTab subject={{ model }} /> }}
        />
      )}
    </div>
  );
}
