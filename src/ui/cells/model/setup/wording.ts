import type { z } from "zod";
import type { LeftOut } from "../../../../models/types";
import { timeColumn, type Validation } from "../../../../models/validation/schema";
import { plural, quotedList } from "../../../../runtime/errors";
import type { Level } from "../../../../runtime/graph/format";
import { fieldsOf, type FieldInfo } from "../../../widgets/schema-fields";

const percent = (share: number) => `${Number((share * 100).toPrecision(3))}%`;

/** What is predicted, one at a time. */
export const unitOf = (level?: Level | "edge") => (level === "link" ? "pair" : (level ?? "row"));

/** In a few words, and as the end of "It is scored …". */
export function describeValidation(validation: Validation, unit = "row"): { brief: string; scored: string } {
  const group = "group" in validation && validation.group;
  const [by, together] = group ? [` by ${group}`, `, keeping each "${group}" together`] : ["", ""];
  const time = timeColumn(validation);
  switch (validation.kind) {
    case "holdout": {
      const share = percent(validation.fraction);
      if (time)
        return {
          brief: `latest ${share} by ${time} held out`,
          scored: `on the latest ${share} of the ${unit}s by "${time}", having learnt from the earlier ones`,
        };
      return {
        brief: `${share} held out${by}`,
        scored: `on ${share} of the ${unit}s, ${unit === "node" ? "whose answers" : "which"} it never sees in training${together}`,
      };
    }
    case "kfold":
      if (time)
        return {
          brief: `${validation.folds} folds in order of ${time}`,
          scored: `on ${validation.folds} periods of "${time}", each time having learnt from those before`,
        };
      return {
        brief: `${validation.folds} ${validation.method && !group ? `${validation.method} ` : ""}folds${by}`,
        scored: `by ${validation.folds}-fold cross-validation${together}`,
      };
    case "column":
      return {
        brief: `split by ${validation.column}`,
        scored: `on the ${unit}s that "${validation.column}" sets aside`,
      };
    case "none":
      return { brief: "nothing held out", scored: `on its own training ${unit}s, which flatters it` };
  }
}

const MAX_REASONS = 3;

export function describeLeftOut(leftOut: LeftOut[]): string {
  const reasons = [...new Set(leftOut.map(({ reason }) => reason))].slice(0, MAX_REASONS);
  const sentences = reasons.map((reason) => {
    const names = leftOut.filter((column) => column.reason === reason).map(({ name }) => name);
    const verb = names.length === 1 ? "is left out because it" : "are left out because each";
    return `${quotedList(names, 3)} ${verb} ${reason}.`;
  });
  const rest = leftOut.filter(({ reason }) => !reasons.includes(reason)).map(({ name }) => name);
  if (rest.length > 0) sentences.push(`Also left out: ${quotedList(rest, 3)}. Open Features to see why.`);
  return sentences.join(" ");
}

export const describeFeatures = (names: string[]) =>
  names.length <= 3 ? quotedList(names) : plural(names.length, "column");

export function describeValue(field: FieldInfo | undefined, value: unknown): string {
  if (typeof value === "boolean") return value ? "yes" : "no";
  return typeof value === "string" ? (field?.labels?.[value] ?? value) : JSON.stringify(value);
}

/** Such as "Dense 64, Dropout 0.2, Dense 32". */
export function describeLayers(layers: unknown): string {
  const described = [layers].flat().map((layer) => {
    const { kind, units, rate } = Object(layer);
    return [String(kind).replace(/^./, (first) => first.toUpperCase()), units ?? rate]
      .filter(Boolean)
      .join(" ");
  });
  return described.join(", ") || "No hidden layers";
}

export const describeParams = (schema: z.ZodObject, params: Record<string, unknown>) =>
  Object.entries(params)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => {
      if (name === "layers") return describeLayers(value);
      const field = fieldsOf(schema).find((each) => each.name === name);
      return `${field?.title ?? name}: ${describeValue(field, value)}`;
    })
    .join(", ");
