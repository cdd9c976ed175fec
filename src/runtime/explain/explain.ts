import type { BlendMember } from "../blend/format";
import { numberColumn, type Column } from "../column";
import { featureWidth } from "../encode";
import { InputError } from "../errors";
import type { ModelFile, Target } from "../format";
import { applyToRows, classAt, columnOf, prepareModel, withOffsets } from "../predict";
import { outputWidth } from "../predictors";
import { inOwnUnits } from "../targets";
import { backgroundRows } from "./background";
import { scorerOf, type Scorer } from "./scorers";

/**
 * The work allowed for one row. It is counted in multiplications or the like, so that no result depends on the machine
 * or on the other rows.
 */
const BUDGET = 2e6;
const LINK_STEPS = 8;

export const NO_GRAPH_REASONS =
  "A graph net cannot be explained column by column, since each answer also rests on the edges and the neighbours.";

/**
 * Carries the columns' shares of the scores over to one output, in the target's units. Each score gets the mean slope of
 * the link on the way from the base to the row, so that they still add up. Returns the output's base, and the shares.
 */
function throughLink(
  scorer: Scorer,
  targets: Target[],
  inputs: Float64Array,
  output: number,
  columns: number,
) {
  const outputs = new Float64Array(outputWidth(targets));
  const [current, scores] = [scorer.base.slice(), scorer.scores(inputs)];
  const target = targets[output];
  function valueNow() {
    scorer.link(current, outputs);
    return target?.kind === "number" ? inOwnUnits(target, outputs[output]) : outputs[output];
  }
  // A score that is the same in the row as at the base still needs a slope, since the columns' shares of it may cancel
  // out.
  const moves = current.map((from, at) => {
    const least = 1e-7 * Math.abs(from) || 1e-9;
    return Math.abs(scores[at] - from) > least ? scores[at] - from : least;
  });
  const slopes = new Float64Array(moves.length);
  const base = valueNow();
  for (let step = 0, before = base; step < LINK_STEPS * moves.length; step++) {
    const at = step % moves.length;
    current[at] += moves[at] / LINK_STEPS;
    const after = valueNow();
    slopes[at] += (after - before) / moves[at];
    before = after;
  }
  const shares = new Float64Array(columns);
  scorer.split(inputs, slopes, shares);
  return [base, ...shares];
}

/** A function from a row's inputs and one of its outputs to that output's base and each feature's contribution. */
function prepareRow(model: ModelFile, budget: number, rough: boolean) {
  const { features, targets, predictor } = model;
  if (predictor.kind === "gnn") throw new InputError(NO_GRAPH_REASONS);
  const owners = features.flatMap((feature, at) => Array<number>(featureWidth(feature)).fill(at));
  const members: BlendMember[] =
    predictor.kind === "blend"
      ? predictor.members
      : [
          {
            model: model.model,
            weight: 1,
            inputs: [...owners.keys()],
            fits: [{ predictor, target: targets[0] }],
          },
        ];
  const parts = members.flatMap(({ model: kind, weight, inputs: places, fits }) => {
    const pick = (inputs: Float64Array) => new Float64Array(places.length).map((_, at) => inputs[places[at]]);
    const starts = (count?: number) =>
      backgroundRows(count ? model : { ...model, background: [] }, count ?? 1).map(pick);
    const own = places.map((place) => owners[place]);
    // A member's fits differ only by their folds, so those that the budget allows stand for all.
    const scorers: Scorer[] = [];
    const mayThin = kind === "forest" && (rough || predictor.kind === "blend");
    for (
      let left = budget * weight;
      scorers.length < fits.length && left >= (scorers[0]?.cost ?? -Infinity);
    ) {
      scorers.push(
        scorerOf(fits[scorers.length].predictor, own, starts, (budget * weight) / fits.length, mayThin),
      );
      left -= scorers.at(-1)!.cost;
    }
    return scorers.map((scorer, at) => ({
      scorer,
      pick,
      share: weight / scorers.length,
      targets: [fits[at].target, ...targets.slice(1)],
    }));
  });

  return (inputs: Float64Array, output: number, value: number) => {
    const amounts = new Float64Array(1 + features.length);
    for (const part of parts)
      throughLink(part.scorer, part.targets, part.pick(inputs), output, features.length).forEach(
        (amount, at) => (amounts[at] += part.share * amount),
      );
    // What sampling and rounding leave over is shared out in proportion to the contributions, so a contribution of zero
    // stays zero.
    const rest = amounts.reduce((left, amount) => left - amount, value);
    const size = amounts.subarray(1).reduce((sum, amount) => sum + Math.abs(amount), 0);
    return amounts.map((amount, at) => amount + rest * (size ? at && Math.abs(amount) / size : +!at));
  };
}

/**
 * A function from the features' columns to, for each target, the class that is explained in each row (0 for a number)
 * and a row-major matrix of the base and the features' contributions. The class is the predicted one. `only` picks one target.
 * If a `rough` answer will do, a large forest is sampled too.
 */
export function prepareExplainer(model: ModelFile, effort = 1, rough = false) {
  const { features, targets } = model;
  const explainRow = prepareRow(model, effort * BUDGET, rough);
  const apply = prepareModel(model);
  const width = outputWidth(targets);
  return (columns: Column[], only?: number) => {
    const { outputs } = apply(columns);
    return withOffsets(targets)
      .filter((_, at) => at === (only ?? at))
      .map(([target, offset]) => {
        const classes: number[] = [];
        function explainNext(inputs: Float64Array) {
          const first = classes.length * width + offset;
          const chosen = target.kind === "class" ? classAt(target, outputs, first) : 0;
          classes.push(chosen);
          return explainRow(inputs, offset + chosen, outputs[first + chosen]);
        }
        return {
          target,
          classes,
          amounts: applyToRows(features, columns, explainNext, 1 + features.length).outputs,
        };
      });
  };
}

export type Explained = ReturnType<ReturnType<typeof prepareExplainer>>[0];

/** `contribution_base`, then `contribution_COLUMN` for each feature. Several targets put their names in between. */
export function contributionColumns({ features }: ModelFile, explained: Explained[]): Column[] {
  const names = ["base", ...features.map(({ name }) => name)];
  return explained.flatMap(({ target, amounts }) =>
    names.map((name, at) =>
      numberColumn(
        `contribution_${explained.length > 1 ? `${target.name}_` : ""}${name}`,
        columnOf(amounts, names.length, at),
      ),
    ),
  );
}
