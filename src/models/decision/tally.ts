import { reaches } from "../../runtime/predict";
import type { TargetValues } from "../features/target";
import type { Unseen } from "../kind";

/** Thresholds go in thousandths. */
export const STEPS = 1000;

/**
 * Rows of two classes, counted by the probability that they got. Grade 2k is for a second class's probability of just
 * k thousandths, and 2k + 1 for all between that and the next, so that the counts are exact at every threshold.
 */
export interface Tally {
  /** The grades that occur, in rising order. */
  grades: number[];
  /** For each class, the number of its rows at each of those grades. */
  counts: number[][];
}

/** What it takes to score a model at any threshold without its rows. */
export interface Tallies {
  /** The class with fewer training rows. */
  rarer: number;
  scored: Tally;
  /** The tally of the training rows, as predicted by models that had not seen them. */
  unseen?: Tally;
  /** The grade of each of the confusion matrix's examples. */
  examples: number[][];
  /** Set if the rows come in groups, and so are not independent. */
  grouped?: boolean;
}

/** The rows of the class that matters, and of the other, by whether they are flagged as being of it. */
export interface Outcomes {
  caught: number;
  missed: number;
  falseAlarms: number;
  cleared: number;
}

function stepReached(probability: number) {
  const nearest = Math.round(probability * STEPS);
  return reaches(probability, nearest / STEPS) ? nearest : nearest - 1;
}

export const gradeAt = (outputs: Float64Array, at: number) =>
  stepReached(outputs[2 * at + 1]) + STEPS - stepReached(outputs[2 * at]);

/** The highest threshold for the class `positive`, in thousandths, that a grade reaches. */
export const stepOf = (grade: number, positive: number) =>
  Math.floor((positive === 1 ? grade : 2 * STEPS - grade) / 2);

export function tallyOf({ values }: TargetValues, { rows, outputs }: Unseen): Tally {
  const counts = [0, 1].map(() => new Int32Array(2 * STEPS + 1));
  rows.forEach((row, at) => counts[values[row]][gradeAt(outputs, at)]++);
  const grades = [...counts[0].keys()].filter((grade) => counts[0][grade] + counts[1][grade] > 0);
  return { grades, counts: counts.map((own) => grades.map((grade) => own[grade])) };
}

/** The outcomes at each threshold, from 0 to 1000 thousandths. */
export function outcomesByStep({ grades, counts }: Tally, positive: number): Outcomes[] {
  const [hits, others] = [counts[positive], counts[1 - positive]].map((own) => {
    const reaching = new Array<number>(STEPS + 1).fill(0);
    grades.forEach((grade, at) => (reaching[stepOf(grade, positive)] += own[at]));
    for (let step = STEPS; step > 0; step--) reaching[step - 1] += reaching[step];
    return reaching;
  });
  return hits.map((caught, step) => ({
    caught,
    missed: hits[0] - caught,
    falseAlarms: others[step],
    cleared: others[0] - others[step],
  }));
}
