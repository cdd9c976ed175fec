import type { z } from "zod";
import { questionFields, type QuestionResult } from "../../tables/question/schema";
import { linkageOf, storeToday } from "../linkage";
import { renameTable, sameName } from "../names";
import { cellSchemaOf, CHOOSE_A_TABLE, defineCell, type ProfiledOutput } from "./kind";

export interface QuestionOutput extends ProfiledOutput {
  question?: QuestionResult;
}

export const question = defineCell({
  label: "Question",
  help: "Asks what each customer, or the like, will do next, and makes the table to learn that from.",
  schema: cellSchemaOf("question", questionFields),
  gives: () => "examples",
  inputs: (cell) => [cell.table, cell.keys ?? ""],
  rename: (cell, rename) => ({
    ...cell,
    table: renameTable(cell.table, rename),
    keys: cell.keys && renameTable(cell.keys, rename),
  }),
  async run(cell, context): Promise<QuestionOutput> {
    if (!cell.table) return { todo: CHOOSE_A_TABLE };
    const events = context.table(cell.table);
    const given = cell.keys ? linkageOf(context, cell.keys) : undefined;
    const hasTime = cell.time || given?.tables.some(({ name, time }) => time && sameName(name, events.name));
    if (!cell.for || !hasTime) {
      const todo = cell.for
        ? "Choose the column that says when each event happened."
        : "Choose whom to ask about.";
      return { todo, profiles: await context.tables.profile(events.name) };
    }
    if (cell.measure === "sum" && !cell.value) return { todo: "Choose the column to add up." };
    const { askQuestion } = await import("../../tables/question/ask");
    await context.tables.drop(cell.name);
    const output = await askQuestion(context.tables, cell.name, given, events, cell);
    const asked = output.linkage.question;
    return {
      ...output,
      parts: [...output.parts, await storeToday(context, cell.name, asked)],
      asked,
      keyColumns: output.linkage.tables.at(-1)!.primaryKey,
    };
  },
});

export type QuestionCell = z.output<typeof question.schema>;
