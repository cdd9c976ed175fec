import { isListOf, isObject, isText } from "./checks";
import { COLUMN_TYPES } from "./column";

const isType = (type: unknown) => COLUMN_TYPES.some((known) => known === type);
const isScaled = ({ center, scale }: Record<string, unknown>) =>
  Number.isFinite(center) && Number.isFinite(scale) && scale !== 0;

export function isFeature(feature: unknown): boolean {
  if (!isObject(feature) || !isText(feature.name) || !isType(feature.type)) return false;
  if (feature.kind === "category")
    return isListOf(feature.levels, (level) => level === null || isText(level));
  return (
    feature.kind === "number" && feature.type !== "text" && isScaled(feature) && Number.isFinite(feature.fill)
  );
}

export function isTarget(target: unknown): boolean {
  if (!isObject(target) || !isText(target.name)) return false;
  if (target.kind === "number") return isScaled(target);
  const isLabel = (label: unknown) => ["string", "number", "boolean"].includes(typeof label);
  const { kind, type, labels } = target;
  return kind === "class" && isType(type) && isListOf(labels, isLabel) && (labels as []).length > 0;
}
