import { MONTH_ONLY, SHORT_YEAR, YEAR_SPAN } from "./shapes";
import type { ColumnSurvey } from "./survey";

// Labels that read as months one by one, though their column shows that they are something else.

/**
 * Whether labels such as `2001-02` and `2002-03` are fiscal years. If they were months, the second part would not
 * always be one more than the year.
 */
export function isFiscalYears(survey: ColumnSurvey): boolean {
  const spans = survey.having(YEAR_SPAN);
  const months = survey.count((shape) => shape & MONTH_ONLY && !(shape & YEAR_SPAN));
  return survey.periods.size > 1 && spans > survey.count() / 2 && months <= spans / 10;
}

/** `Jan-21` is a month if the number cannot be a day, never nears a month's end, or stays while the months go by. */
export function mayBeDaysOfMonths(survey: ColumnSurvey): boolean {
  if (survey.count((shape) => shape & MONTH_ONLY && shape & SHORT_YEAR) < survey.count() / 2) return false;
  const labels = [...survey.periods];
  const numbers = labels.map((label) => Number(label.slice(-2)));
  if (labels.length === 0 || numbers.some((number) => number === 0 || number > 31)) return false;
  if (labels.length >= 36 && numbers.every((number) => number < 28)) return false;
  const steps = labels.length - 1;
  return numbers.filter((number, at) => number === numbers[at - 1]).length <= steps / 2;
}
