import { X } from "lucide-react";
import { useEffect, useMemo, useRef } from "react";
import { predictedValue } from "../../../../models/explain/predictions";
import { loadModel } from "../../../../runtime";
import type { TableInfo } from "../../../../tables/types";
import { formatNumber } from "../../../format";
import { IconButton } from "../../../widgets/Button";
import { Contributions } from "./Contributions";
import { Pending } from "./Pending";
import { readRow, rowTitle, type RowValues, type Subject } from "./subject";
import { useWork } from "./use-work";
import { formatPredicted } from "./wording";

interface ExplainedRowProps {
  subject: Subject;
  table: TableInfo;
  row: number;
  onClose(): void;
}

/** Whether the model has seen the row's answer, as far as the report tells. */
function describeSeen({ model, report }: Subject, row: number): string | undefined {
  if (!report?.predictions) return undefined;
  const { scoredOn, predictions, rows } = report;
  const place = predictions.rows.indexOf(row);
  if (scoredOn === "held-out" && place >= 0) return "It was held out of training.";
  if (scoredOn === "folds" && place >= 0) {
    const predicted = predictedValue(model.targets[0], predictions.byTarget[0][place]);
    return `This model learnt from it; the fold that held it out predicted ${formatPredicted(predicted)}.`;
  }
  const isSeen = scoredOn === "held-out" ? predictions.rows.length === rows.test : scoredOn !== "validation";
  return isSeen ? "It was used in training, so a new row like it may be further off." : undefined;
}

function Outcome({ subject, row, values }: { subject: Subject; row: number; values: RowValues }) {
  const { model } = subject;
  const [answer] = useMemo(
    () => loadModel(model).predict([values], { interval: model.ranges !== undefined }),
    [model, values],
  );
  const { name } = model.targets[0];
  const { prediction, interval } = answer;
  return (
    <p>
      The model predicts <strong>{formatPredicted(prediction)}</strong>
      {interval &&
        ` (${formatNumber(100 * interval.level)}% range: ${formatPredicted(interval.lower)} to ${formatPredicted(interval.upper)})`}
      , and the actual {name} is <strong>{formatPredicted(values[name])}</strong>.{" "}
      <span className="muted">{values[name] !== null && describeSeen(subject, row)}</span>
    </p>
  );
}

/** One row of the model's table: its prediction beside the truth, and what led to it. */
export function ExplainedRow({ subject, table, row, onClose }: ExplainedRowProps) {
  const work = useWork(subject.model, `values ${row}`, () => readRow(table, row));
  const values = work.result;
  const section = useRef<HTMLElement>(null);
  useEffect(() => void section.current!.scrollIntoView({ block: "nearest" }), [row]);
  return (
    <section ref={section} className="why-row stack" aria-label="One row explained">
      <div className="row">
        <h4 className="model-heading">{values && rowTitle(subject, row, values)}</h4>
        <span className="spacer" />
        <IconButton icon={X} label="Hide the explanation" onClick={onClose} />
      </div>
      {values ? (
        <>
          <Outcome subject={subject} row={row} values={values} />
          <Contributions subject={subject} values={values} />
        </>
      ) : (
        <Pending work={work} what="this row's reasons" />
      )}
    </section>
  );
}
