import { z } from "zod";

export const MEASURES = ["any", "count", "sum"] as const;
export const UNITS = ["hour", "day", "week", "month"] as const;

export const questionFields = {
  table: z.string().default("").describe("The table of events, such as orders."),
  for: z.string().default("").describe("Its column that says whose event it is, such as the customer."),
  time: z.string().optional().describe("Its column that says when. Left out: the table's time in the keys."),
  measure: z
    .enum(MEASURES)
    .default("any")
    .describe("What to predict of the coming events: whether there is any, how many, or the sum of `value`."),
  value: z.string().optional().describe("The column to add up, for the measure `sum`."),
  horizon: z.int().min(1).max(100_000).default(90).describe("How far ahead to look, in `unit`s."),
  unit: z
    .enum(UNITS)
    .default("day")
    .describe("The horizon's unit. A time that is a plain number has its own."),
  active: z
    .int()
    .min(1)
    .max(100_000)
    .optional()
    .describe(
      "Ask only about those with an event within so many `unit`s before. Left out: about all who had one.",
    ),
  dates: z
    .int()
    .min(2)
    .max(1000)
    .optional()
    .describe(
      "How many past dates to learn from, at most. Left out: up to 40, or as many as give 200,000 rows.",
    ),
  today: z
    .string()
    .optional()
    .describe(
      "The date up to which the events are complete, and from which to predict. Left out: just after the last.",
    ),
  keys: z.string().optional().describe("A Keys cell that links the events to other tables."),
};

export type Question = z.output<z.ZodObject<typeof questionFields>>;

/** The dates of each part, as text. */
export type QuestionDates = Record<"train" | "val" | "test", string[]> & { today: string };

export interface QuestionResult {
  target: string;
  dates: QuestionDates;
  /** Past rows, and those of today. */
  rows: number;
  todayRows: number;
  /** Of the target, in the past rows. */
  mean: number;
  sql: string;
}
