import { useState, type CSSProperties } from "react";
import type { Confusion as Matrix, ConfusionExamples } from "../../../../models/metrics/types";
import { sum } from "../../../../numeric/summary";
import { plural } from "../../../../runtime/errors";
import { formatCount } from "../../../format";
import { Select } from "../../../widgets/Select";
import type { Subject } from "../why/subject";
import { Caption } from "./Caption";
import { ChosenRows, type RowChoice } from "./ChosenRows";
import { ConfusionPlot } from "./ConfusionPlot";

const MAX_IN_TABLE = 12;
const MAX_IN_LIST = 500;

type ConfusionProps = { confusion: Matrix };
type ChoiceProps = ConfusionProps & { chosen?: ConfusionExamples; choose(cell?: ConfusionExamples): void };

function rowsOf({ labels, counts }: Matrix, { actual, predicted, rows }: ConfusionExamples): RowChoice {
  const count = counts[actual][predicted];
  return {
    title: `${plural(count, "row")} of “${labels[actual]}” predicted as “${labels[predicted]}”`,
    rows,
    count,
  };
}

export function Confusion({ confusion, subject }: ConfusionProps & { subject: Subject }) {
  const [wanted, choose] = useState<ConfusionExamples>();
  // A choice lapses with the result that it was made in.
  const chosen = confusion.examples?.find((cell) => cell === wanted);
  const small = confusion.labels.length <= MAX_IN_TABLE;
  return (
    <>
      <div className="stack">
        <Caption title="Confusion matrix">
          What each class was taken for. The diagonal counts the right answers.
          {small && confusion.examples && " Click a count to see its rows."}
        </Caption>
        {small ? (
          <AsTable confusion={confusion} chosen={chosen} choose={choose} />
        ) : (
          <ConfusionPlot confusion={confusion} />
        )}
        {!small && <CellList confusion={confusion} chosen={chosen} choose={choose} />}
      </div>
      {chosen && (
        <div className="confusion-rows">
          <ChosenRows
            key={`${chosen.actual} ${chosen.predicted}`}
            subject={subject}
            choice={rowsOf(confusion, chosen)}
            onClose={() => choose(undefined)}
          />
        </div>
      )}
    </>
  );
}

function CellList({ confusion: { labels, counts, examples }, chosen, choose }: ChoiceProps) {
  if (!examples) return null;
  const options = examples.slice(0, MAX_IN_LIST).map(({ actual, predicted }, at) => ({
    value: String(at),
    label: `${labels[actual]} predicted as ${labels[predicted]} (${formatCount(counts[actual][predicted])})`,
  }));
  return (
    <Select
      aria-label="Show the rows of a cell"
      placeholder="Show the rows of a cell…"
      value={chosen && String(examples.indexOf(chosen))}
      options={options}
      onChange={(at) => choose(examples[Number(at)])}
    />
  );
}

function AsTable({ confusion: { labels, counts, examples }, chosen, choose }: ChoiceProps) {
  function countAt(actual: number, predicted: number) {
    const text = formatCount(counts[actual][predicted]);
    const cell = examples?.find((each) => each.actual === actual && each.predicted === predicted);
    if (!cell) return text;
    return (
      <button
        type="button"
        aria-pressed={cell === chosen}
        onClick={() => choose(cell === chosen ? undefined : cell)}
      >
        {text}
      </button>
    );
  }
  const names = labels.map(String);
  const totals = counts.map(sum);
  const upright = names.length > 5 && names.some((name) => name.length > 3);
  return (
    <div className="confusion" data-dense={names.length > 5} data-upright={upright}>
      <table className="numeric" aria-label="Confusion matrix">
        <thead>
          <tr>
            <td />
            <th className="confusion-axis" colSpan={names.length}>
              Predicted
            </th>
          </tr>
          <tr>
            <th className="confusion-axis">Actual</th>
            {names.map((name) => (
              <th key={name} scope="col" title={name}>
                <span>{name}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {counts.map((row, actual) => (
            <tr key={actual}>
              <th scope="row" title={names[actual]}>
                <span>{names[actual]}</span>
              </th>
              {row.map((count, predicted) => (
                <td
                  key={predicted}
                  data-outcome={count === 0 ? "none" : predicted === actual ? "right" : "wrong"}
                  style={{ "--share": count && count / totals[actual] } as CSSProperties}
                  title={`${formatCount(count)} of ${formatCount(totals[actual])} "${names[actual]}" predicted as "${names[predicted]}"`}
                >
                  {countAt(actual, predicted)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
