import type { NetSettings } from "../../nets/settings";
import { mean } from "../../numeric/summary";
import type { Feature, NumberFeature } from "../../runtime/format";
import { fitFeatures, MAX_CODED_LEVELS } from "../features/fit-encoding";
import type { FitContext } from "../kind";

const isNumber = (feature: Feature): feature is NumberFeature => feature.kind === "number";

/** The mean and deviation of all the columns' values together. */
function pooledScale(numbers: NumberFeature[], constant: ReadonlySet<string>) {
  const center = mean(numbers.map((each) => each.center));
  const variance = mean(
    numbers.map((each) => (constant.has(each.name) ? 0 : each.scale ** 2) + (each.center - center) ** 2),
  );
  return { center, scale: Math.sqrt(variance) || 1 };
}

/** With `coded`, the category columns come last, as the Embedding layer expects. */
export async function fitNetFeatures(
  { plan, read, split }: FitContext,
  scaling: NetSettings["scaling"],
  coded: boolean,
) {
  const fitted = await fitFeatures(plan, read, split.train, coded ? MAX_CODED_LEVELS : undefined);
  const constant = new Set(plan.features.flatMap(({ name, constant }) => (constant ? name : [])));
  const common = {
    standard: {},
    none: { center: 0, scale: 1 },
    shared: pooledScale(fitted.filter(isNumber), constant),
  };
  const features = fitted.map((feature): Feature => {
    if (isNumber(feature)) return { ...feature, ...common[scaling] };
    return coded ? { ...feature, coded } : feature;
  });
  return coded
    ? [...features.filter(isNumber), ...features.filter((feature) => !isNumber(feature))]
    : features;
}
