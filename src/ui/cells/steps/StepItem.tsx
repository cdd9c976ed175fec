import { ArrowDown, ArrowUp, Trash2 } from "lucide-react";
import { plural } from "../../../runtime/errors";
import { type Step, stepDefinition } from "../../../tables/steps/registry";
import type { StepsResult } from "../../../tables/types";
import { IconButton } from "../../widgets/Button";
import type { Surroundings } from "./Fields";
import { StepForm } from "./StepForm";

interface StepItemProps {
  step: Step;
  position: number;
  isLast: boolean;
  around: Surroundings;
  stage?: StepsResult["stages"][number];
  failed: boolean;
  onChange(step: Step): void;
  onMove(to: number): void;
  onRemove(): void;
}

export function StepItem({
  step,
  position,
  isLast,
  around,
  stage,
  failed,
  onChange,
  onMove,
  onRemove,
}: StepItemProps) {
  const { schema } = stepDefinition(step.kind);
  const { title, description } = schema.meta() ?? {};
  return (
    <li className="step" aria-label={`Step ${position + 1}: ${title}`} data-failed={failed}>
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
      </div>
      <div className="step-side">
        <span className="step-count small muted numeric">{stage && plural(stage.rowCount, "row")}</span>
        <IconButton
          icon={ArrowUp}
          label="Move step up"
          disabled={position === 0}
          onClick={() => onMove(position - 1)}
        />
        <IconButton
          icon={ArrowDown}
          label="Move step down"
          disabled={isLast}
          onClick={() => onMove(position + 1)}
        />
        <IconButton icon={Trash2} label="Remove step" onClick={onRemove} />
      </div>
    </li>
  );
}
