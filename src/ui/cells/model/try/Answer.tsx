import type { Prediction, Task } from "../../../../runtime";
import { formatNumber, formatPercent } from "../../../format";

const MOST_CLASSES = 4;

interface AnswerProps {
  target: string;
  task: Task;
  answer: Prediction;
}

export function Answer({ target, task, answer: { prediction, interval, probabilities = {} } }: AnswerProps) {
  const likeliest = Object.entries(probabilities)
    .sort(([, a], [, b]) => b - a)
    .slice(0, MOST_CLASSES);
  return (
    <div className="try-answer">
      <p>
        <span className="muted">Predicted {target}</span>
        <output aria-label="Prediction">
          {task === "regression" ? formatNumber(Number(prediction), 5) : String(prediction)}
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
    </div>
  );
}
