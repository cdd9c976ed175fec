import { z } from "zod";
import { messageOf } from "../../runtime/errors";
import { parseFormula } from "../../runtime/formula/parse";

/** The schema of an optional formula in these variables. */
export const formulaField = (variables: string[]) =>
  z
    .string()
    .superRefine((text, context) => {
      try {
        parseFormula(text, variables);
      } catch (error) {
        context.addIssue(messageOf(error));
      }
    })
    .optional();
