import type { Prediction, Target } from "../../../../runtime";
import { formatNumber, formatPercent } from "../../../format";

const MAX_CLASSES = 4;

interface AnswerProps {
  target: Target;
  answer: Prediction;
}

export function Answer({ target, answer: { prediction, interval, probabilities = {} } }: AnswerProps) {
  const likeliest = Object.entries(probabilities)
    .sort(([, a], [, b]) => b - a)
    .slice(0, MAX_CLASSES);
  return (
    <div className="try-answer">
      <p>
        <span className="muted">Predicted {target.name}</span>
        <output aria-label="Prediction">
          {target.kind === "number" ? formatNumber(Number(prediction), 5) : String(prediction)}
        </output>
      </p>
      {interval && (
        <p className="muted small">
          {formatNumber(100 * interval.level)}% prediction interval: {formatNumber(interval.lower)} to{" "}
          {formatNumber(interval.upper)}
        </p>
      )}
      {likeliest.map(([label, probability]) => (
        <div key={label} className="try-class small">
          <span title={label}>{label}</span>
          <div className="try-bar">
            <div style={{ width: formatPercent(probability) }} />
          </div>
          <span className="numeric">{formatPercent(probability)}</span>
        </div>
      ))}
      {target.kind === "class" && target.threshold && (
        <p className="muted small">
          “{String(target.labels[target.threshold.label])}” is predicted from{" "}
          {formatPercent(target.threshold.atLeast)}.
        </p>
      )}
    </div>
  );
}
