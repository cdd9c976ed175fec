import { CircleHelp, Trash2, WandSparkles } from "lucide-react";
import type { ReactNode } from "react";
import { plural } from "../../../runtime/errors";
import { type Step, stepDefinition, stepSchema } from "../../../tables/steps/registry";
import type { StepOffer, StepsResult } from "../../../tables/types";
import { showManual } from "../../manual/show";
import { Button, IconButton } from "../../widgets/Button";
import type { Surroundings } from "../../widgets/column-fields";
import { MoveButtons } from "../../widgets/MoveButtons";
import { StepForm } from "./StepForm";

interface StepItemProps {
  step: Step;
  position: number;
  count: number;
  around: Surroundings;
  stage?: StepsResult["stages"][number];
  failed: boolean;
  offers?: StepOffer[];
  onChange(step: Step): void;
  onMove(to: number): void;
  onRemove(): void;
  /** Shown under the form. */
  children?: ReactNode;
}

export function StepItem({
  step,
  position,
  count,
  around,
  stage,
  failed,
  offers,
  onChange,
  onMove,
  onRemove,
  children,
}: StepItemProps) {
  const { schema } = stepDefinition(step.kind);
  const { title, description } = schema.meta() ?? {};
  return (
    <li className="step" aria-label={`Step ${position + 1}: ${title}`} tabIndex={-1} data-failed={failed}>
      <div className="step-title" title={description}>
        <span className="step-number">{position + 1}</span>
        {title}
      </div>
      <div className="step-form">
        <StepForm
          schema={schema}
          values={step}
          around={around}
          onChange={(values) => onChange(values as Step)}
        />
        {stage?.notes.map((note) => (
          <p key={note} className="small muted">
            {note}
          </p>
        ))}
        {children}
        {offers?.map(({ label, formula, step: offered }) => (
          <div key={label + formula} className="step-offer">
            <Button
              icon={WandSparkles}
              onClick={({ currentTarget }) => {
                // The button is about to disappear, so the focus moves to its step.
                currentTarget.closest("li")!.focus();
                onChange(stepSchema.parse(offered));
              }}
            >
              {label} {formula && <code>{formula}</code>}
            </Button>
          </div>
        ))}
      </div>
      <div className="step-side">
        <span className="step-count small muted numeric">{stage && plural(stage.rowCount, "row")}</span>
        <MoveButtons at={position} count={count} onMove={onMove} />
        <IconButton icon={CircleHelp} label="Help" onClick={() => showManual(`step:${step.kind}`)} />
        <IconButton icon={Trash2} label="Remove step" onClick={onRemove} />
      </div>
    </li>
  );
}
