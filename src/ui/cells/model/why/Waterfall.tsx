import type { RowExplanation } from "../../../../models/explain/row";
import { sum } from "../../../../numeric/summary";
import { plural } from "../../../../runtime/errors";
import type { Target } from "../../../../runtime/format";
import { formatChange, formatOutput, outputName } from "./wording";
import "./Why.css";

const MAX_STEPS = 8;

interface WaterfallProps {
  target: Target;
  explanation: RowExplanation;
  /** A few words beside a column's value, if any. */
  remarkOn(column: string): string | undefined;
}

/** From the prediction for a typical row to this row's, one column at a time. */
export function Waterfall({ target, explanation: { base, label, contributions }, remarkOn }: WaterfallProps) {
  const moving = contributions.filter(({ amount }) => amount !== 0);
  const shown = moving.slice(0, moving.length > MAX_STEPS + 1 ? MAX_STEPS : undefined);
  const others = moving.slice(shown.length).map(({ amount }) => amount);
  const steps = [
    ...shown.map(({ column, fact, amount }) => ({ fact, amount, remark: remarkOn(column) })),
    ...(others.length > 0
      ? [{ fact: plural(others.length, "other column"), amount: sum(others), remark: undefined }]
      : []),
  ];
  const levels = steps.reduce((ends, { amount }) => [...ends, ends.at(-1)! + amount], [base]);
  const [low, high] = [Math.min(...levels), Math.max(...levels)];
  const share = (length: number) => `${(100 * length) / (high - low || 1)}%`;
  const total = (name: string, level: number) => (
    <tr className="why-total">
      <th scope="row">{name}</th>
      <td>{formatOutput(target, level)}</td>
      <td>
        <div className="why-bar" style={{ marginLeft: share(level - low) }} />
      </td>
    </tr>
  );
  return (
    <table className="why-bars numeric" aria-label={`Contributions to ${outputName(target, label)}`}>
      <tbody>
        {total("A typical row", base)}
        {steps.map(({ fact, amount, remark }, at) => (
          <tr key={at}>
            <th scope="row" title={fact}>
              {fact} {remark && <mark>{remark}</mark>}
            </th>
            <td>{formatChange(target, amount)}</td>
            <td>
              <div
                className="why-bar"
                data-sign={Math.sign(amount)}
                style={{
                  marginLeft: share(Math.min(levels[at], levels[at + 1]) - low),
                  width: share(Math.abs(amount)),
                }}
              />
            </td>
          </tr>
        ))}
        {total(
          target.kind === "class" ? `Chance of ${target.labels[label]}` : `Predicted ${target.name}`,
          levels.at(-1)!,
        )}
      </tbody>
    </table>
  );
}
