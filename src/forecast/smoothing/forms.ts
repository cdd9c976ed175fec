import { InputError } from "../../runtime/errors";
import type { EtsParams } from "./ets";

export interface Form {
  error: "additive" | "multiplicative";
  trend: "none" | "additive" | "damped";
  season: "none" | "additive" | "multiplicative";
  /** 1 without a season. */
  period: number;
}

const LETTERS = { none: "N", additive: "A", damped: "Ad", multiplicative: "M" };

export const nameOf = ({ error, trend, season }: Form) =>
  `ETS(${LETTERS[error]},${LETTERS[trend]},${LETTERS[season]})`;

function periodsToTry(params: EtsParams, count: number, periods: number[], notes: string[]) {
  const { season, period, initialSeason } = params;
  if (season === "none") return [];
  if (initialSeason?.length) {
    const { length } = initialSeason;
    if (length < 2 || length !== (period ?? length))
      throw new InputError(
        `The first season needs one number for each step of the period (${period ?? "2 or more"}), but has ${length}.`,
      );
    if (season === "auto")
      throw new InputError(
        "A first season is given, so set Season to additive or multiplicative to say how it applies.",
      );
    if (season === "multiplicative" && initialSeason.some((index) => index <= 0))
      throw new InputError("The numbers of a multiplicative first season must be above zero.");
    return [length];
  }
  const wanted = (period ? [period] : periods).filter((length) => length > 1);
  if (!wanted.length && season !== "auto")
    notes.push("The series has no seasonal period, so no season was fitted.");
  for (const length of wanted.filter((length) => count < 2 * length))
    notes.push(
      `A season of ${length} needs ${2 * length} values, but there are ${count}, so it was left out.`,
    );
  return wanted.filter((length) => count >= 2 * length);
}

/** The forms that the settings allow and the series can bear, simplest first. Fallbacks go into `notes`. */
export function formsToTry(
  params: EtsParams,
  values: Float64Array,
  periods: number[],
  notes: string[],
): Form[] {
  const positive = values.every((value) => value > 0);
  if (!positive && params.season === "multiplicative" && params.initialSeason?.length)
    throw new InputError("A multiplicative season needs values above zero. Choose an additive season.");
  if (!positive && [params.error, params.season].includes("multiplicative"))
    notes.push("A multiplicative form needs values above zero, so an additive one was fitted.");
  const kinds = (choice: "auto" | Form["error"]): Form["error"][] =>
    !positive ? ["additive"] : choice === "auto" ? ["additive", "multiplicative"] : [choice];

  // Fixing a weight or a state asks for the part that has it.
  let trends: Form["trend"][] = ["none", "additive", "damped"];
  if (params.trend !== "auto") trends = [params.trend];
  else if (params.phi !== undefined) trends = ["damped"];
  else if ((params.beta ?? params.initialTrend) !== undefined) trends.shift();
  if (values.length < 3 && !trends.includes("none")) {
    notes.push("A trend needs at least 3 values, so it was left out.");
    trends = ["none"];
  }

  const seasons: Pick<Form, "season" | "period">[] = periodsToTry(
    params,
    values.length,
    periods,
    notes,
  ).flatMap((period) =>
    params.season === "none" ? [] : kinds(params.season).map((season) => ({ season, period })),
  );
  if (!seasons.length || (params.season === "auto" && params.gamma === undefined))
    seasons.unshift({ season: "none", period: 1 });

  const forms = seasons.flatMap((season) =>
    trends.flatMap((trend) => kinds(params.error).map((error) => ({ error, trend, ...season }))),
  );
  // Additive errors under a multiplicative season can be unstable, so they are fitted only on request.
  const stable = forms.filter(({ error, season }) => error !== "additive" || season !== "multiplicative");
  return stable.length ? stable : forms;
}
