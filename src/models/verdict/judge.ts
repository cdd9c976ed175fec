import { indicesWhere } from "../../numeric/summary";
import { plural } from "../../runtime/errors";
import type { ModelFile } from "../../runtime/format";
import type { ModelKind } from "../kind";
import { joinScored, type Scored } from "../metrics/score";
import type { Confusion } from "../metrics/types";
import { CLEAR_LEAD, intervalsOf } from "../metrics/uncertainty";
import type { FitJob, Report } from "../types";
import type { Sample } from "../validation/sample";
import { timeColumn } from "../validation/schema";
import { againstBaseline, describeWin, type Contest } from "./contest";
import { checkOverfitting, checkRareClass, skillOf } from "./fit-checks";
import { findLeak } from "./leaks";
import type { Probe } from "./probe";
import { checkGroups, checkTime, findCopies, type GroupFinding } from "./split-checks";
import { namesPeople } from "./tie-columns";
import type { Finding, Verdict } from "./types";
import { percent } from "./wording";

const FEW_UNITS = 30;
const SOME_UNITS = 200;
const MAX_COPIES = 0.4;

/** A finished fit. */
export interface Fit {
  job: FitJob;
  kind: ModelKind;
  sample: Sample;
  probe: Probe;
  model: ModelFile;
  /** The rows that the model learnt from. */
  train: Int32Array;
  /** The scored rows, fold by fold. */
  parts: Scored[];
  scoredOn: Report["scoredOn"];
  confusion?: Confusion;
}

function only({ rows, outputs, baseline }: Scored, keep: (row: number) => boolean): Scored {
  const places = indicesWhere(rows.length, (at) => keep(rows[at]));
  const width = outputs.length / rows.length;
  const pick = (all: Float64Array) =>
    new Float64Array(places.length * width).map(
      (_, at) => all[places[Math.floor(at / width)] * width + (at % width)],
    );
  return { rows: places.map((at) => rows[at]), outputs: pick(outputs), baseline: pick(baseline) };
}

/** Ways in which a random split flatters a model. */
async function checkSplit({ job: { plan, validation }, sample, probe, parts }: Fit) {
  const isRandom = (validation.kind === "holdout" || validation.kind === "kfold") && !sample.groups;
  const groups: (GroupFinding | undefined)[] = [];
  const times: (Finding | undefined)[] = [];
  if (isRandom && plan.ties) {
    for (const name of plan.ties.groups) groups.push(checkGroups(await probe.read(name), sample, parts));
    for (const name of plan.ties.times) times.push(checkTime(await probe.read(name), sample, probe));
  }
  return { groups: groups.filter((each) => !!each), times: times.filter((each) => !!each) };
}

const columnOf = ({ remedy }: Finding) => (remedy && "column" in remedy ? remedy.column : undefined);

function judgeLeak({ job: { validation }, probe }: Fit, ties: Finding[]): Verdict | undefined {
  const leak = findLeak(probe, timeColumn(validation));
  if (!leak) return undefined;
  const { columns, text } = leak;
  // A customer or a date gives the target away only because the split is random.
  const tie = ties.find(
    (each) => String(columns) === columnOf(each) && (each.cause === "time" || namesPeople(columns[0])),
  );
  if (tie) return { kind: "suspect", cause: tie.cause, text: tie.text, remedy: tie.remedy };
  const leavesSome = columns.length < probe.columns().length;
  return {
    kind: "suspect",
    cause: "leak",
    text,
    ...(leavesSome && { remedy: { kind: "leaveOut", columns } }),
  };
}

/** Copies are a leak where they are a large share. Otherwise the rows without one decide. */
function judgeCopies({ job, sample, probe, parts }: Fit, scored: Scored, all: Contest): Verdict | undefined {
  const copies = job.graph ? undefined : findCopies(job.plan, sample, probe, parts);
  if (!copies) return undefined;
  const found = `${percent(copies.share)} of the held-out rows have an exact copy among the training rows`;
  const about = { cause: "copies", remedy: { kind: "dropCopies" } } as const;
  if (copies.share >= MAX_COPIES)
    return { kind: "suspect", text: `${found}, so the scores may show memory more than skill.`, ...about };
  const fresh = againstBaseline(
    sample,
    only(scored, (row) => !copies.has(row)),
  );
  if (!fresh.wins)
    return {
      kind: "unclear",
      text: `${found}. On the others it is not shown to beat the baseline.`,
      ...about,
    };
  if (skillOf(all.model.metrics) - skillOf(fresh.model.metrics) < 0.03) return undefined;
  return { kind: "useful", text: `${describeWin(all)} ${found}, which flatters the scores.`, ...about };
}

function checkFewRows(
  { job: { validation, graph }, sample }: Fit,
  { units, lead }: Contest,
): Finding | undefined {
  const isPromising = Math.max(lead("rmse"), lead("logLoss"), lead("accuracy")) > 1;
  if (units.count >= (isPromising ? SOME_UNITS : FEW_UNITS)) return undefined;
  const [one, many] = !sample.groups
    ? [graph ? "case" : "row"]
    : timeColumn(validation)
      ? ["stretch of time", "stretches of time"]
      : ["group"];
  return {
    cause: "fewRows",
    text: `With ${plural(units.count, `held-out ${one}`, many && `held-out ${many}`)}, there ${units.count === 1 ? "is" : "are"} too few to tell.`,
    ...(validation.kind === "holdout" && { remedy: { kind: "crossValidate" } }),
  };
}

async function verdictOn(fit: Fit, scored: Scored, contest: Contest): Promise<Verdict> {
  const { job, kind, model, train, probe, confusion } = fit;
  const { groups, times } = await checkSplit(fit);
  const leak = judgeLeak(fit, [...groups, ...times]);
  if (leak) return leak;
  const rare = confusion && checkRareClass(confusion, job, kind);
  const overfitting = () =>
    job.graph ? undefined : checkOverfitting(model, train, probe, contest.model.metrics, kind);
  const verdict = (judged: Verdict["kind"], opening: string, finding?: Finding): Verdict => ({
    kind: judged,
    text: [opening, finding?.text].filter(Boolean).join(" "),
    ...(finding && { cause: finding.cause }),
    ...(finding?.remedy && { remedy: finding.remedy }),
  });

  if (!contest.wins) {
    // Weights cannot bring out a class of which the model knows nothing.
    const missed = rare && (contest.lead("auc") > 1 ? rare : { ...rare, remedy: undefined });
    const finding = checkFewRows(fit, contest) ?? missed ?? overfitting();
    const opening = "It is not shown to beat the baseline.";
    return verdict("unclear", finding ? opening : `${opening} Try other columns, or another model.`, finding);
  }
  const copies = judgeCopies(fit, scored, contest);
  if (copies && copies.kind !== "useful") return copies;
  const grave = groups.find(({ isGrave }) => isGrave);
  if (grave) return verdict("suspect", "", grave);
  if (rare && contest.lead("accuracy") <= CLEAR_LEAD)
    return verdict("unclear", "Its answers are not shown to beat the baseline's.", rare);
  const caveat = rare ?? groups[0] ?? times[0];
  return (!caveat && copies) || verdict("useful", describeWin(contest), caveat ?? overfitting());
}

function withoutHeldOutRows(fit: Fit): Verdict {
  return (
    judgeLeak(fit, []) ?? {
      kind: "unclear",
      text: "These scores are on the rows that it learnt from, so they cannot tell how it does on new ones.",
      cause: "notHeldOut",
      ...(fit.sample.rows.length >= 10 &&
        fit.job.validation.kind !== "column" && { remedy: { kind: "crossValidate" } }),
    }
  );
}

/** How far the scores of a fit can be trusted. */
export async function judge(
  fit: Fit,
): Promise<Pick<Report, "scoreIntervals" | "beatsBaseline"> & { verdict: Verdict }> {
  if (fit.scoredOn === "training") return { verdict: withoutHeldOutRows(fit) };
  const scored = joinScored(fit.parts);
  const contest = againstBaseline(fit.sample, scored);
  return {
    verdict: await verdictOn(fit, scored, contest),
    scoreIntervals: intervalsOf(contest.model, contest.units),
    beatsBaseline: Object.keys(contest.model.metrics).filter((metric) => contest.lead(metric) > CLEAR_LEAD),
  };
}
