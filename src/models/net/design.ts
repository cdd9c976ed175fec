import { wiringOf, withDefaults } from "../../nets/defaults";
import { typedWeightsProblem } from "../../nets/initial";
import type { DataFacts } from "../../nets/layers/kind";
import { layOut } from "../../nets/layout";
import { lossKind } from "../../nets/losses";
import { memoryProblem } from "../../nets/memory";
import { netSettingsSchema, type NetSettings } from "../../nets/settings";
import { links, type LinkName } from "../../runtime/links";
import type { ModelPlan } from "../types";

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

/** The net that a cell's `params` stand for. Once the features are fitted, `fitted` has their exact widths. */
export function designNet(params: unknown, plan: ModelPlan, fitted?: Pick<ModelPlan, "inputs" | "codes">) {
  const given = netSettingsSchema.parse(params);
  const link = linkFor(plan, given);
  const settings = withDefaults(given, plan, link);
  const wiring = wiringOf(settings, plan.outputs / links[link].spread);
  const { inputs, codes } = fitted ?? plan;
  const [inputShape, facts]: [number[], DataFacts] = [[inputs], codes];
  const layout = layOut(wiring, inputShape, facts);
  const problem =
    layout.problem ??
    lossProblem(settings, link) ??
    typedWeightsProblem(layout, settings) ??
    memoryProblem(layout, settings, plan.rows);
  return { settings, wiring, layout, link, facts, inputShape, problem };
}
