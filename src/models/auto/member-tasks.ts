import { Random } from "../../numeric/random";
import type { BlendMember } from "../../runtime/blend/format";
import { InputError } from "../../runtime/errors";
import type { TargetValues } from "../features/target";
import { kindOfModel } from "../registry";
import type { TaskServices } from "../tasks";
import type { ModelPlan } from "../types";
import { drawRows } from "../validation/draw-rows";
import type { Groups } from "../validation/groups";
import { NO_ROWS } from "../validation/split";
import type { Member } from "./members";
import { encodedFor, type SharedInputs } from "./shared-inputs";

export interface MembersJob {
  members: Member[];
  inputs: SharedInputs;
  plan: ModelPlan;
  target: TargetValues;
  groups?: Groups;
  /** Class weights. */
  byClass?: number[];
  /** The training rows, and the fold of each. */
  rows: Int32Array;
  folds: Uint8Array;
  seed: number;
}

export interface MemberTask {
  member: number;
  fold: number;
}

export type MemberFit = BlendMember["fits"][0] & {
  /** Its predictions for the rows of the fold that it did not train on. */
  outputs: Float64Array;
};

export const rowsOfFold = ({ rows, folds }: MembersJob, fold: number) =>
  rows.filter((_, at) => folds[at] === fold);

/** Fits a member to all folds but one. That fold tells it when to stop, and it then predicts that fold. */
export const memberTasks =
  (job: MembersJob, services: TaskServices) =>
  async ({ member, fold }: MemberTask): Promise<MemberFit> => {
    const { plan, target, groups } = job;
    const { model, params, mostRows } = job.members[member];
    const seed = job.seed + fold;
    const held = rowsOfFold(job, fold);
    let train: Int32Array = job.rows.filter((_, at) => job.folds[at] !== fold);
    if (train.length > mostRows)
      train = drawRows(train, Math.floor(mostRows), new Random(seed, model)).sort();
    const kind = kindOfModel(model);
    const settings = kind.schema.parse(params);
    const { targets, predictor, outputs, report } = await kind.fit(settings, {
      ...services,
      brief: true,
      encoded: encodedFor(job.inputs, member, services.read),
      plan,
      target,
      targets: [target],
      groups,
      split: { train, validation: kind.stopsEarly?.(settings, train.length) ? held : NO_ROWS, test: NO_ROWS },
      scored: held,
      seed,
    });
    if (report.failure) throw new InputError(report.failure);
    if (!outputs.every(Number.isFinite)) throw new InputError("Some of its predictions are not finite.");
    return { target: targets[0], predictor: predictor as MemberFit["predictor"], outputs };
  };
