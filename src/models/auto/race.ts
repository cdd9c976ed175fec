import { finite } from "../../numeric/finite";
import { BASELINE } from "../compare/types";
import type { Unseen } from "../kind";
import { baselineOutputs, joined } from "../metrics/score";
import type { TaskResult } from "../tasks";
import { NO_ROWS } from "../validation/split";
import { rowsOfFold, type MemberFit, type MembersJob, type MemberTask } from "./member-tasks";
import type { BlendBoard } from "./types";
import { blended, lossOf, weighMembers } from "./weigh";

/** The members' fits as they arrive, and the best blend of those so far. */
export class Race {
  /** By member, and then by fold, with holes. */
  readonly fits: MemberFit[][];
  private readonly failures: (string | undefined)[] = [];

  constructor(
    private readonly job: MembersJob,
    private readonly folds: number,
  ) {
    this.fits = job.members.map(() => []);
  }

  add({ member, fold }: MemberTask, { outcome, error }: TaskResult<MemberFit>) {
    if (outcome) this.fits[member][fold] = outcome;
    else this.failures[member] ??= error;
  }

  /**
   * The members to compare, and the folds that all of them have finished. Members with most folds are taken first. One
   * that shares no fold with those is left out for now.
   */
  private entrants() {
    const done = this.fits.map((fits) => fits.flatMap((_, fold) => fold));
    const members: number[] = [];
    let folds: number[] | undefined;
    for (const member of [...done.keys()].sort((a, b) => done[b].length - done[a].length)) {
      const common = done[member].filter((fold) => folds?.includes(fold) ?? true);
      // A member that failed on some folds must not reduce the folds on which the others are compared.
      if (common.length === 0 || (this.failures[member] && folds && common.length < folds.length)) continue;
      members.push(member);
      folds = common;
    }
    return { members: members.sort((a, b) => a - b), folds: folds ?? [] };
  }

  /** The weights are those of the members, and last of the baseline. */
  standings(): { board: BlendBoard; sharpness: number; unseen?: Unseen } {
    const { job } = this;
    const { target } = job;
    const { members, folds } = this.entrants();
    const rows = joined([NO_ROWS, ...folds.map((fold) => rowsOfFold(job, fold))]);
    const y = Float64Array.from(rows, (row) => target.values[row]);
    const outputs = [
      ...members.map((member) => joined(folds.map((fold) => this.fits[member][fold].outputs))),
      baselineOutputs([target], job.rows, y.length),
    ];
    const mix = members.length > 0 ? weighMembers(outputs, y, job.byClass) : undefined;
    const errorOf = (loss = NaN) => finite(target.classes ? loss : Math.sqrt(loss));
    const standingAt = (place: number) => ({
      error: mix && place >= 0 ? errorOf(lossOf(outputs[place], y, job.byClass)) : null,
      weight: mix?.weights[place] ?? 0,
    });
    const standings = job.members.map(({ model }, member) => ({
      model,
      folds: this.fits[member].flat().length,
      ...standingAt(members.indexOf(member)),
      ...(this.failures[member] && { failure: this.failures[member] }),
    }));
    return {
      board: {
        metric: target.classes ? "logLoss" : "rmse",
        folds: this.folds,
        standings: [...standings, { model: BASELINE, folds: this.folds, ...standingAt(members.length) }],
        error: errorOf(mix?.loss),
      },
      sharpness: mix?.sharpness ?? 1,
      unseen: mix && {
        rows,
        outputs: blended(outputs, mix.weights, outputs[0].length / y.length, mix.sharpness),
      },
    };
  }
}
