import { plural } from "../../../runtime/errors";
import type { Question, QuestionResult } from "../../../tables/question/schema";
import { formatCount, formatNumber, formatPercent } from "../../format";

const spanOf = (dates: string[]) =>
  dates.length === 1 ? dates[0] : `${plural(dates.length, "date")}, ${dates[0]} to ${dates.at(-1)}`;

/** Which dates do what, from the earliest to today. */
export function Dates({ result, measure }: { result: QuestionResult; measure: Question["measure"] }) {
  const { dates, rows, todayRows, mean } = result;
  const parts = [
    ["Learns from", dates.train],
    ["Tunes on", dates.val],
    ["Is tested on", dates.test],
    ["Predicts from", [dates.today]],
  ] as const;
  return (
    <>
      <dl className="question-dates">
        {parts
          .filter(([, each]) => each.length > 0)
          .map(([title, each]) => (
            <div key={title}>
              <dt className="muted small">{title}</dt>
              <dd className="numeric">{spanOf([...each])}</dd>
            </div>
          ))}
      </dl>
      <p className="muted small">
        The question is put at each past date, and what followed is its answer:{" "}
        {measure === "any" ? `yes in ${formatPercent(mean)} of` : `${formatNumber(mean, 3)} on average, in`}{" "}
        {plural(rows, "row")}. Each answer is settled before the next date. The {formatCount(todayRows)} rows
        of today are the ones to predict.
      </p>
    </>
  );
}
