import { type DecimalMark, DATE_ORDERS, type DateOrder } from "../../runtime/reading/format";
import { type ReadOptions } from "./options";
import {
  DATE,
  DATE_IN,
  DOTTED,
  FRACTION_WITH,
  MONTH_START_IN,
  NUMBER,
  NUMBER_WITH,
  ORDER_MATTERS,
} from "./shapes";
import type { ColumnSurvey } from "./survey";

export interface Choice<T> {
  value: T;
  /** A value that would read differently the other way, when nothing in its column settles the matter. */
  doubt?: string;
  /** Set if neither the other columns nor the sequence of its values settle the doubt. */
  isOpen?: boolean;
}

function provenMark(survey: ColumnSurvey): DecimalMark | undefined {
  const lead = survey.having(NUMBER_WITH["."]) - survey.having(NUMBER_WITH[","]);
  if (lead === 0 || survey.having(NUMBER) < survey.count() / 2) return undefined;
  return lead > 0 ? "." : ",";
}

/** The orders that fit the most values. Year-first counts only where it beats the others. */
function bestOrders(survey: ColumnSurvey): DateOrder[] {
  const most = Math.max(...DATE_ORDERS.map((order) => survey.having(DATE_IN[order])));
  const best = DATE_ORDERS.filter((order) => survey.having(DATE_IN[order]) === most);
  return best.length > 1 ? best.filter((order) => order !== "year-first") : best;
}

export function agreed<T>(values: (T | undefined)[]): T | undefined {
  const distinct = new Set(values.filter((value) => value !== undefined));
  return distinct.size === 1 ? [...distinct][0] : undefined;
}

/** Settles decimal marks and date orders: by the user's word, else the column, else the other columns. */
export class Conventions {
  private readonly fileMark?: DecimalMark;
  private readonly fileOrder?: DateOrder;

  constructor(
    surveys: ColumnSurvey[],
    private readonly separator: string,
    private readonly options: ReadOptions,
  ) {
    this.fileMark = options.decimal ?? agreed(surveys.map(provenMark));
    const dated = surveys.filter((survey) => survey.having(DATE) > survey.count() / 2);
    this.fileOrder = agreed(dated.map((survey) => agreed(bestOrders(survey))));
  }

  decimalMark(survey: ColumnSurvey): Choice<DecimalMark> {
    const settled = this.options.decimal ?? provenMark(survey);
    if (settled) return { value: settled };
    const fractionOnlyWith = (mark: DecimalMark) =>
      survey.first((shape) => (shape & (FRACTION_WITH["."] | FRACTION_WITH[","])) === FRACTION_WITH[mark]);
    const withComma = fractionOnlyWith(",");
    const semicolons = this.separator === ";";
    const value = this.fileMark ?? (semicolons && withComma ? "," : ".");
    // Where nothing hints at decimal commas, 1.234 raises no doubt.
    const usual = value === "." && (!semicolons || this.fileMark === ".");
    const doubt = (withComma ?? (usual ? undefined : fractionOnlyWith(".")))?.example;
    return { value, doubt, isOpen: !this.fileMark };
  }

  dateOrder(survey: ColumnSurvey): Choice<DateOrder> {
    if (this.options.dateOrder) return { value: this.options.dateOrder };
    const best = bestOrders(survey);
    if (best.length === 1) return { value: best[0] };
    const european = survey.having(DOTTED) > 0 || this.separator === ";" || this.fileMark === ",";
    // A long run of 01/03, 01/04... is more likely a monthly series than the first days of every January.
    const dates = survey.having(DATE);
    const monthly = agreed(
      best.filter((order) => dates > 12 && survey.having(MONTH_START_IN[order]) === dates),
    );
    const hinted = best.find((order) => order === this.fileOrder) ?? monthly;
    const value = hinted ?? (european ? "day-first" : "month-first");
    return { value, doubt: survey.first((shape) => shape & ORDER_MATTERS)?.example, isOpen: !hinted };
  }
}
