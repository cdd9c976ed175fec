import { kindOfModel } from "../../../../models/registry";
import { Button } from "../../../widgets/Button";
import { Offer } from "../../../widgets/Notice";
import type { PlannedProps } from "../editors";

/**
 * For a target of a few whole numbers, offers the other task. They may be classes or amounts, and only the user knows
 * which.
 */
export function RatingOffer({ cell, update, plan: { task, targets, outputs } }: PlannedProps) {
  const isGuess = cell.task === "auto" && !kindOfModel(cell.model).only && task === "classification";
  if (!isGuess || targets.length > 1 || targets[0].type !== "integer" || outputs <= 2) return null;
  return (
    <Offer
      actions={
        <>
          <Button onClick={() => update({ task: "regression" })}>Predict it as a number</Button>
          <Button variant="quiet" onClick={() => update({ task: "classification" })}>
            Keep the classes
          </Button>
        </>
      }
    >
      The {outputs} values of “{targets[0].name}” are taken for classes with no order. For a rating or a
      count, a number suits better: a near miss then counts as near.
    </Offer>
  );
}
