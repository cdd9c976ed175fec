import { isIndex, isListOf, isObject, isText } from "./checks";
import { isColumnInfo, isPart } from "./encodings/parts";
import { encodingOf, encodings, type Feature } from "./encodings/registry";
import { inverseTransforms } from "./linear/transforms";

const isScaled = ({ center, scale }: Record<string, unknown>) =>
  Number.isFinite(center) && Number.isFinite(scale) && scale !== 0;

export function isFeature(value: unknown): boolean {
  if (!isColumnInfo(value) || !isText(value.kind) || !Object.hasOwn(encodings, value.kind as string))
    return false;
  const feature = value as unknown as Feature;
  const { check, parts } = encodingOf(feature.kind);
  const isOtherWay = (way: unknown) => isObject(way) && way.also === undefined && isFeature(way);
  return check(feature) && isListOf(parts(feature), isPart) && isListOf(feature.also ?? [], isOtherWay);
}

export function isTarget(target: unknown): boolean {
  if (!isObject(target) || !isText(target.name)) return false;
  if (target.kind === "number")
    return isScaled(target) && Object.hasOwn(inverseTransforms, String(target.transform ?? "none"));
  const isLabel = (label: unknown) => ["string", "number", "boolean"].includes(typeof label);
  const { kind, labels, threshold } = target;
  return (
    kind === "class" &&
    isColumnInfo(target) &&
    isListOf(labels, isLabel) &&
    (labels as []).length > 0 &&
    (threshold === undefined ||
      ((labels as unknown[]).length === 2 &&
        isObject(threshold) &&
        isIndex(threshold.label, 2) &&
        Number.isFinite(threshold.atLeast)))
  );
}
