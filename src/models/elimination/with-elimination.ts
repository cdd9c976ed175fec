import { z } from "zod";
import type { ModelKind } from "../kind";

const eliminate = z.boolean().default(false).meta({
  title: "Eliminate features",
  description:
    "Removes one feature at a time, while the model does no worse without it. Uses training rows only.",
});

/** The same kind of model, with the setting `eliminate`. Judging by AIC needs `statistics.aic` in brief reports. */
export function withElimination<Schema extends z.ZodObject, Part>(
  kind: ModelKind<Schema, Part>,
  judge: "aic" | "folds" = "folds",
): ModelKind<Schema, Part> {
  return {
    ...kind,
    schema: (kind.schema as z.ZodObject).safeExtend({ eliminate }) as unknown as Schema,
    async fit(params, context) {
      if (!params.eliminate) return kind.fit(params, context);
      const { fitWithElimination } = await import("./backward");
      return fitWithElimination((narrowed) => kind.fit(params, narrowed), judge, context);
    },
  };
}
