import type { z } from "zod";
import { transformField } from "../nets/settings";
import { InputError } from "../runtime/errors";
import { transforms, type TransformName } from "../runtime/linear/transforms";
import type { TargetValues } from "./features/target";
import type { FitContext, ModelKind } from "./kind";

interface Transform {
  name(target: string): string;
  needs?: string;
}

export const TRANSFORMS: Record<TransformName, Transform> = {
  none: { name: (y) => y },
  log: { name: (y) => `log(${y})`, needs: "above 0" },
  log1p: { name: (y) => `log(1 + ${y})`, needs: "above -1" },
  sqrt: { name: (y) => `sqrt(${y})`, needs: "of 0 or more" },
  square: { name: (y) => `${y}^2`, needs: "of 0 or more" },
};

/** The target on the transform's scale. Throws if one of `rows` has no value there. */
export function transformed(target: TargetValues, transform: TransformName, rows: Int32Array): TargetValues {
  if (transform === "none" && !target.classes) return target;
  if (target.classes)
    throw new InputError(
      `"${target.name}" holds classes, so it cannot be transformed. Set the transform to No.`,
    );
  const { name, needs = "that are finite" } = TRANSFORMS[transform];
  const values = target.values.map(transforms[transform]);
  const outside = rows.find((row) => !Number.isFinite(values[row]));
  if (outside !== undefined) {
    throw new InputError(
      `${name(target.name)} needs values ${needs}, but "${target.name}" holds ${target.values[outside]}. Choose another transform, or filter such rows out.`,
    );
  }
  return { ...target, values, transform };
}

function onScale(context: FitContext, transform: TransformName): FitContext {
  const { train, validation, test } = context.split;
  const learnt = Int32Array.from([...train, ...validation]);
  const targets = context.targets.map((target) => transformed(target, transform, learnt));
  // A curve may follow the test rows, though only those that have a value on this scale.
  const watched = test.filter((row) => targets.every(({ values }) => Number.isFinite(values[row])));
  return { ...context, targets, target: targets[0], split: { ...context.split, test: watched } };
}

/** The same kind of model, with the setting `transform`. It must copy each target's `transform` into its model. */
export function withTransform<Schema extends z.ZodObject, Part>(
  kind: ModelKind<Schema, Part>,
): ModelKind<Schema, Part> {
  const schema = kind.schema as z.ZodObject;
  return {
    ...kind,
    schema: ("transform" in schema.shape
      ? schema
      : schema.safeExtend({ transform: transformField })) as Schema,
    async fit(params, context) {
      const transform = (params.transform ?? "none") as TransformName;
      if (transform === "none") return kind.fit(params, context);
      const fitted = await kind.fit(params, onScale(context, transform));
      return { ...fitted, split: fitted.split && { ...fitted.split, test: context.split.test } };
    },
  };
}
