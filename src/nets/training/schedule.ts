import { InputError } from "../../runtime/errors";
import { compileFormula } from "../../runtime/formula/functions";
import { parseFormula } from "../../runtime/formula/parse";
import type { FullSettings } from "../defaults";
import { DEFAULT_RATE_FORMULA, RATE_VARIABLES } from "./fields";

/** The learning rate of an iteration (the first is 1), given that of the one before. */
export type Schedule = (iteration: number, rate: number) => number;

export function plannedIterations({ epochs, iterations = Infinity }: FullSettings, batches: number) {
  return Math.min(iterations, epochs * batches);
}

export function scheduleOf(settings: FullSettings, batches: number): Schedule {
  const { learningRate, rateFactor, rateDecay } = settings;
  const planned = plannedIterations(settings, batches);
  switch (settings.schedule) {
    case "constant":
      return () => learningRate;
    case "steps": {
      const steps = settings.rateSteps ?? [planned / 2, (3 * planned) / 4];
      return (iteration) =>
        steps.reduce((rate, step) => (iteration >= step ? rate * rateFactor : rate), learningRate);
    }
    case "exponential":
      return (iteration) => learningRate * rateDecay ** ((iteration - 1) / batches);
    case "cosine":
      return (iteration) => (learningRate * (1 + Math.cos((Math.PI * (iteration - 1)) / planned))) / 2;
    case "formula": {
      const text = settings.rateFormula ?? DEFAULT_RATE_FORMULA;
      const evaluate = compileFormula(parseFormula(text, RATE_VARIABLES), RATE_VARIABLES);
      return (iteration, rate) => {
        const next = evaluate([iteration, rate, Math.ceil(iteration / batches)]);
        if (next >= 0 && next < Infinity) return next;
        throw new InputError(
          `The learning rate's formula gives ${next} at iteration ${iteration}. It must be 0 or more.`,
        );
      };
    }
  }
}
