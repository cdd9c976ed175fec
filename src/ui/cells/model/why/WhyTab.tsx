import { useState } from "react";
import { NO_GRAPH_REASONS } from "../../../../runtime/explain/explain";
import { examine } from "../../../engine/predict";
import { Caption } from "../result/Caption";
import { ImportancePlot } from "../result/ImportancePlot";
import { byImportance } from "./by-importance";
import { Effects } from "./Effects";
import { ExplainedRow } from "./ExplainedRow";
import { Pending } from "./Pending";
import { RowFinder } from "./RowFinder";
import { idColumnsOf, NO_TABLE, readSample, type Subject } from "./subject";
import { useWork } from "./use-work";

function Overall({ subject }: { subject: Subject }) {
  const { model, report, table } = subject;
  const isRanked = model.features.length > 1;
  const isDue = isRanked && table && !report?.importance;
  const late = useWork(model, isDue ? "importance" : undefined, async (signal) =>
    examine(signal, "lateImportance", model, await readSample(subject, table!, signal)),
  );
  const pending = isDue && !late.result && <Pending work={late} what="which columns matter" />;
  if (pending && !late.stopped && !late.error) return pending;

  const importance = report?.importance ?? late.result ?? [];
  // The model that is kept after cross-validation has seen every row.
  const isUnseen = !late.result || (report?.predictions && report.scoredOn !== "folds");
  const plot = isRanked && report && importance.length > 0 && (
    <ImportancePlot
      importance={importance}
      report={isUnseen ? report : { ...report, scoredOn: "training" }}
    />
  );
  const features = byImportance(
    model.features,
    importance.map(({ feature }) => feature),
  );
  return <Effects subject={subject} features={features} beside={pending || plot} />;
}

function OneRow({ subject }: { subject: Subject }) {
  const [row, setRow] = useState<number>();
  const { table } = subject;
  if (!table) return <p className="muted small">{NO_TABLE}</p>;
  return (
    <div className="model-section stack">
      <div className="why-ask">
        <Caption title="Explain one row">
          Find any row of {table.name} by its {idColumnsOf(subject).join(" or ") || "number"}, or click one
          under Errors.
        </Caption>
        <RowFinder subject={subject} table={table} action="Explain" onFind={setRow} />
      </div>
      {row !== undefined && row < table.rowCount && (
        <ExplainedRow subject={subject} table={table} row={row} onClose={() => setRow(undefined)} />
      )}
    </div>
  );
}

export function WhyTab({ subject }: { subject: Subject }) {
  if (subject.model.predictor.kind === "gnn") return <p className="muted">{NO_GRAPH_REASONS}</p>;
  return (
    <>
      <Overall subject={subject} />
      {subject.report && <OneRow subject={subject} />}
    </>
  );
}
