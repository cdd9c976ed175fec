import { expect, test } from "vitest";
import { z } from "zod";
import { describeParams } from "./wording";

test("a setting that an edit has cleared is not described", () => {
  const schema = z.object({ epochs: z.number().meta({ title: "Epochs" }) });
  expect(describeParams(schema, { epochs: 2, output: undefined })).toBe("Epochs: 2");
});
