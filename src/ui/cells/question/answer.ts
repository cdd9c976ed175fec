import type { QuestionCell } from "../../../notebook/cells/question";
import type { AskedColumns } from "../../../tables/keys/key";
import { revealCell } from "../../shell/cells/reveal";
import { addCell } from "../../store/notebook";

/** What a model of a question's rows is told: the answer's column, and the split by time. */
export const setupOfQuestion = ({ target, split, task }: AskedColumns) =>
  ({ target, task, validation: { kind: "column", column: split } }) as const;

/** Adds what answers a question: features from the past, a model of them, and its predictions for today. */
export function addAnswer({ id, name, measure }: QuestionCell, asked: AskedColumns) {
  // The features cell starts collapsed, because its table arrives late and would push the model out of view.
  const features = addCell(
    { kind: "linked", name: `${name} features`, keys: name, table: name, view: { collapsed: true } },
    id,
  );
  const model = addCell(
    {
      kind: "model",
      model: "boosting",
      ...setupOfQuestion(asked),
      name: `${name} model`,
      table: features.name,
    },
    features.id,
  );
  const rank = measure === "any" ? "probability_true" : "prediction";
  addCell(
    { kind: "predict", name: `${name} answer`, model: model.name, table: `${features.name}.today`, rank },
    model.id,
  );
  revealCell(model.id, "start");
}
