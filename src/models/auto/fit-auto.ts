import { range } from "../../numeric/vectors";
import { unwatched } from "../../nets/monitor";
import type { BlendMember, BlendPredictor } from "../../runtime/blend/format";
import { InputError, messageOf, plural } from "../../runtime/errors";
import type { Target } from "../../runtime/format";
import { BASELINE } from "../compare/types";
import { EncodedTable } from "../features/fit-encoding";
import type { FitContext, Fitted } from "../kind";
import { baselineOutputs } from "../metrics/score";
import { needsOf } from "../plan-fit";
import { predictRows } from "../predict-rows";
import { kindOfModel } from "../registry";
import { runTasks } from "../tasks";
import { transformed } from "../transform";
import { innerFolds } from "../validation/inner-folds";
import { classWeightsOf } from "../weights";
import type { AutoSettings } from "./auto";
import { memberTasks, type MembersJob } from "./member-tasks";
import { FOLDS, planMembers } from "./members";
import { Race } from "./race";
import { combineFeatures, fitSharedInputs } from "./shared-inputs";
import type { BlendReport } from "./types";

const MIN_ROWS = 10;
/** The least work, in rows × inputs, that is worth the time it takes to start the workers. */
const MIN_WORK_FOR_POOL = 2e4;

/** The member that always predicts the mean of the training rows, or their shares of the classes. */
function baselineMember({ target, rows }: MembersJob, own: Target, weight: number): BlendMember {
  const intercepts = [...baselineOutputs([target], rows, 1)];
  const predictor = {
    kind: "linear",
    link: "identity",
    intercepts,
    weights: intercepts.map(() => []),
  } as const;
  return { model: BASELINE, weight, inputs: [], fits: [{ target: own, predictor }] };
}

function blendOf(job: MembersJob, race: Race) {
  const { board, sharpness, unseen } = race.standings();
  const { standings } = board;
  const kept = [...job.members.keys()].filter((member) => standings[member].weight > 0);
  // A model reads every column, even if the baseline alone is left.
  const { features, inputs } = combineFeatures(
    (kept.length > 0 ? kept : [0]).map((member) => job.inputs.features[member]),
  );
  const members = kept.map((member, at): BlendMember => {
    const { model, weight } = standings[member];
    const fits = race.fits[member].flatMap(({ target, predictor }) => ({ target, predictor }));
    return { model, weight, inputs: inputs[at], fits };
  });
  const { name, classes } = job.target;
  const target: Target = classes ?? { kind: "number", name, center: 0, scale: 1 };
  const { weight } = standings.at(-1)!;
  if (weight > 0) members.push(baselineMember(job, target, weight));
  const predictor: BlendPredictor = { kind: "blend", members, ...(classes && { sharpness }) };
  return { board, unseen, model: { features, targets: [target], predictor } };
}

async function prepareJob(settings: AutoSettings, context: FitContext) {
  const { plan, split, target, groups, seed } = context;
  const rows = split.train;
  if (rows.length < MIN_ROWS) {
    throw new InputError(
      `Best model compares models on rows that they have not seen, which takes ${MIN_ROWS} training rows, and there ${rows.length === 1 ? "is" : "are"} ${rows.length}. Add rows, or choose one kind of model.`,
    );
  }
  const { members, folds, fits } = planMembers(settings, plan.task, { ...plan, rows: rows.length });
  const { count, foldOf } = innerFolds(context, "encoding", folds);
  if (count < 2) {
    throw new InputError(
      `Best model needs two groups among the training rows, but they all have the same "${groups!.name}". Add rows of other groups, or choose one kind of model.`,
    );
  }
  const onScale = settings.transform === "none" ? target : transformed(target, settings.transform, rows);
  const inputs = await fitSharedInputs(
    { ...context, target: onScale, targets: [onScale] },
    members.map(needsOf),
  );
  const job: MembersJob = {
    members,
    inputs,
    plan,
    target,
    groups,
    byClass: classWeightsOf(settings, target, rows),
    seed,
    rows,
    folds: Uint8Array.from(rows, foldOf),
  };
  return { job, fits: Math.min(fits, count), thinned: fits < Math.min(count, FOLDS) };
}

export async function fitAuto(settings: AutoSettings, context: FitContext): Promise<Fitted<BlendReport>> {
  const { monitor, read, trainNet, watched } = context;
  const { job, fits, thinned } = await prepareJob(settings, context);
  const [first, ...tasks] = range(fits).flatMap((fold) => job.members.map((_, member) => ({ member, fold })));
  const race = new Race(job, fits);
  let done = 0;
  const add: Race["add"] = (task, result) => {
    race.add(task, result);
    monitor.report({
      fraction: ++done / (tasks.length + 1),
      points: [],
      blend: watched ? race.standings().board : undefined,
    });
  };
  // The first fit is the quickest. It is made here and to its end, so that Stop always leaves a model.
  const firstFit = memberTasks(job, { read, trainNet, monitor: unwatched })(first);
  add(
    first,
    await firstFit.then(
      (outcome) => ({ outcome }),
      (error) => ({ error: messageOf(error) }),
    ),
  );
  const pool = job.rows.length * context.plan.inputs >= MIN_WORK_FOR_POOL ? context.pool : undefined;
  const { stopped } = await runTasks({ kind: "auto", job, tasks }, { ...context, pool }, (result, index) =>
    add(tasks[index], result),
  );

  const { board, unseen, model } = blendOf(job, race);
  const failures = board.standings.flatMap(({ model, failure }) =>
    failure ? `${kindOfModel(model).label} failed. ${failure}` : [],
  );
  if (board.error === null) throw new InputError(failures[0] ?? "It was stopped before any model was ready.");
  const notes = [...failures];
  if (stopped)
    notes.push(
      `Stopped by you after ${done} of ${plural(tasks.length + 1, "fit")}: this is the best blend of those.`,
    );
  else if (thinned)
    notes.push(
      `To stay within its effort, each model was fitted on ${plural(fits, "fold")} and not ${FOLDS}. A higher effort fits more.`,
    );
  return {
    ...model,
    outputs: await predictRows(model, new EncodedTable(model.features, read), context.scored),
    unseen,
    report: { blend: board, notes },
  };
}
