import { depthProblem, wiringOf, withDefaults } from "../../nets/defaults";
import { typedWeightsProblem } from "../../nets/initial";
import type { DataFacts } from "../../nets/layers/kind";
import { layOut } from "../../nets/layout";
import { lossKind } from "../../nets/losses";
import { memoryProblem } from "../../nets/memory";
import { netSettingsSchema, type NetSettings } from "../../nets/settings";
import { suggestNet, withSuggestion, type Suggestion } from "../../nets/suggested";
import { links, type LinkName } from "../../runtime/links";
import type { ModelPlan } from "../types";
import { plannedNumbers } from "./numbers";

export function linkFor(
  { task, targets, outputs }: ModelPlan,
  { loss }: Pick<NetSettings, "loss">,
): LinkName {
  if (task === "regression") return "identity";
  return targets.length > 1 || (loss === "nOfK" && outputs === 2) ? "sigmoid" : "softmax";
}

const SUITS = {
  softmax: "one target with classes",
  sigmoid: "one or more targets with two classes each",
  identity: "numbers",
};

export function lossProblem({ loss, classWeights }: ReturnType<typeof withDefaults>, link: LinkName) {
  const { label, link: needed = link } = lossKind(loss);
  if (needed !== link) return `The loss "${label}" is for ${SUITS[needed]}. Choose another, or Auto.`;
  return classWeights && link === "identity"
    ? "Class weights need classes, but the target is a number. Remove them."
    : undefined;
}

/**
 * What is suggested for the settings that are left out. Nothing, for a net that is written out. Nor for an autoencoder,
 * whose use lies in its hidden layers, or for a forecaster, which fits many nets and must extrapolate.
 */
export function suggestionFor(
  { layers, weights, earlyStopping = true }: Partial<NetSettings>,
  plan: ModelPlan,
): Suggestion {
  const rebuildsInputs = plan.features.some(({ name }) => name === plan.targets[0].name);
  if (layers || weights || rebuildsInputs || plan.lagged) return {};
  return suggestNet(plan, plannedNumbers(plan), earlyStopping && !plan.unvalidated);
}

/** The net that a cell's `params` stand for. Once the features are fitted, `fitted` has their exact widths. */
export function designNet(params: unknown, plan: ModelPlan, fitted?: { inputs: number; facts: DataFacts }) {
  const given = netSettingsSchema.parse(params);
  const link = linkFor(plan, given);
  const suggestion = suggestionFor(given, plan);
  const settings = withDefaults(withSuggestion(given, suggestion), plan, link);
  const tooDeep = depthProblem(settings);
  const wiring = wiringOf(tooDeep ? { layers: [] } : settings, plan.outputs / links[link].spread);
  const facts: DataFacts = fitted?.facts ?? { ...plan.codes, distinct: plannedNumbers(plan) };
  const inputShape = [(fitted ?? plan).inputs];
  const layout = layOut(wiring, inputShape, facts);
  const problem =
    tooDeep ??
    layout.problem ??
    lossProblem(settings, link) ??
    typedWeightsProblem(layout, settings) ??
    memoryProblem(layout, settings, plan.rows);
  return { settings, suggestion, wiring, layout, link, facts, inputShape, problem };
}
