import type { DecisionSettings } from "./schema";
import { outcomesByStep, STEPS, type Outcomes, type Tally } from "./tally";

export type Costs = Required<Pick<DecisionSettings, "falseAlarmCost" | "missCost">>;

export const costsOf = ({ falseAlarmCost, missCost }: DecisionSettings): Costs | undefined =>
  falseAlarmCost && missCost ? { falseAlarmCost, missCost } : undefined;

export const costOf = ({ falseAlarms, missed }: Pick<Outcomes, "falseAlarms" | "missed">, costs: Costs) =>
  falseAlarms * costs.falseAlarmCost + missed * costs.missCost;

/**
 * True probabilities cost least at the threshold falseAlarm / (falseAlarm + miss) (Elkan, 2001). A model's may be off,
 * so this is the nearest to that whose cost on the `unseen` rows is within a standard error of the least.
 */
export function cheapestThreshold(costs: Costs, positive: number, unseen?: Tally): number {
  const { falseAlarmCost, missCost } = costs;
  const ideal = (STEPS * falseAlarmCost) / (falseAlarmCost + missCost);
  if (!unseen) return Math.max(1, Math.round(ideal)) / STEPS;
  const all = outcomesByStep(unseen, positive);
  const best = all.reduce((least, each) => (costOf(each, costs) < costOf(least, costs) ? each : least));
  function isAsGood(each: Outcomes) {
    const error = Math.sqrt(
      Math.abs(each.falseAlarms - best.falseAlarms) * falseAlarmCost ** 2 +
        Math.abs(each.missed - best.missed) * missCost ** 2,
    );
    return costOf(each, costs) - costOf(best, costs) <= error;
  }
  const [nearest] = [...all.keys()]
    .filter((step) => isAsGood(all[step]))
    .sort((a, b) => Math.abs(a - ideal) - Math.abs(b - ideal));
  return nearest / STEPS;
}
