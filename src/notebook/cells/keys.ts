import { z } from "zod";
import { InputError } from "../../runtime/errors";
import { keySchema, type Key, type KeysResult } from "../../tables/keys/key";
import { renameTable } from "../names";
import { cellSchemaOf, defineCell, type CellOutput } from "./kind";

const tablesNamed = ({ tables, keys, times = {} }: { tables: string[]; keys: Key[]; times?: object }) =>
  [
    ...tables,
    ...keys.flatMap((key) => [key.table, (key.kind === "foreign" && key.to) || ""]),
    ...Object.keys(times),
  ].filter(Boolean);

export interface KeysOutput extends CellOutput {
  keys?: KeysResult;
}

export const keys = defineCell({
  label: "Keys",
  help: "Say how tables link, and when their rows became known.",
  schema: cellSchemaOf("keys", {
    tables: z.array(z.string()).default([]).describe("The tables to show."),
    keys: z.array(keySchema).default([]).describe("The keys to check."),
    times: z
      .record(z.string(), z.string())
      .optional()
      .describe(
        'For each table, the column that says when a row became known, or "" for none. A table that is left out may take its parent\'s.',
      ),
  }),
  gives: () => "other",
  inputs: tablesNamed,
  rename: (cell, rename) => ({
    ...cell,
    tables: cell.tables.map((table) => renameTable(table, rename)),
    keys: cell.keys.map((key) => ({
      ...key,
      table: renameTable(key.table, rename),
      ...(key.to && { to: renameTable(key.to, rename) }),
    })),
    times:
      cell.times &&
      Object.fromEntries(
        Object.entries(cell.times).map(([table, time]) => [renameTable(table, rename), time]),
      ),
  }),
  async run(cell, context): Promise<KeysOutput> {
    const tables = [...new Set(tablesNamed(cell).map((name) => context.table(name)))];
    if (tables.length === 0) return { todo: "Choose the tables." };
    const { checkKeys } = await import("../../tables/keys/check");
    const { suggestKeys } = await import("../../tables/keys/suggest");
    const { parts, ...checked } = await checkKeys(context.tables, cell.name, tables, cell.keys);
    const { declareTimes, suggestTimes, undeclaredTimesWarning } =
      await import("../../tables/keys/check-times");
    const { times = {} } = cell;
    const keys = {
      ...checked,
      suggestions: await suggestKeys(context.tables, tables, cell.keys),
      timeSuggestions: await suggestTimes(context.tables, tables, times),
    };
    const said = (status: string) =>
      keys.checks.flatMap((check, at) =>
        check.status === status ? [`Key ${at + 1}: ${check.message}`] : [],
      );
    try {
      const { notes, ...linkage } = await declareTimes(context.tables, checked, times);
      const warning = undeclaredTimesWarning(cell.name, linkage, times, keys.timeSuggestions);
      return {
        keys: { ...keys, ...linkage },
        linkage,
        parts,
        notes: [...said("broken"), ...notes],
        warnings: warning ? [warning] : [],
        error: said("invalid")[0],
      };
    } catch (error) {
      if (error instanceof InputError) return { keys, parts, error: error.message };
      throw error;
    }
  },
});

export type KeysCell = z.output<typeof keys.schema>;
