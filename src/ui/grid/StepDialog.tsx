import { useState } from "react";
import { type Step, stepDefinition } from "../../tables/steps/registry";
import type { TableInfo } from "../../tables/types";
import { StepForm } from "../cells/steps/StepForm";
import { Button } from "../widgets/Button";
import { Dialog } from "../widgets/Dialog";
import "../cells/steps/StepsCell.css";

interface StepDialogProps {
  table: TableInfo;
  draft: Step;
  onAdd(step: Step): void;
  onClose(): void;
}

/** A step's own form, to fill in before the step is added. */
export function StepDialog({ table, draft, onAdd, onClose }: StepDialogProps) {
  const [step, setStep] = useState(draft);
  const { schema } = stepDefinition(step.kind);
  const { title = "", description } = schema.meta() ?? {};
  return (
    <Dialog title={title} onClose={onClose}>
      <p className="muted">{description}</p>
      <form
        method="dialog"
        className="step-form"
        onSubmit={(event) =>
          event.currentTarget.querySelector("[aria-invalid=true]") ? event.preventDefault() : onAdd(step)
        }
      >
        <StepForm
          schema={schema}
          values={step}
          around={{ columns: table.columns, source: table }}
          onChange={(values) => setStep(values as Step)}
        />
        <div className="row">
          <span className="spacer" />
          <Button type="submit" variant="primary">
            Add step
          </Button>
        </div>
      </form>
    </Dialog>
  );
}
