import { z } from "zod";
import { keySchema, type Key } from "../../tables/keys/key";
import { renameTable } from "../names";
import { cellSchemaOf, defineCell } from "./kind";

const tablesNamed = ({ tables, keys }: { tables: string[]; keys: Key[] }) =>
  [...tables, ...keys.flatMap((key) => [key.table, (key.kind === "foreign" && key.to) || ""])].filter(
    Boolean,
  );

export const keys = defineCell({
  label: "Keys",
  help: "Declare and check keys, and see how tables link.",
  schema: cellSchemaOf("keys", {
    tables: z.array(z.string()).default([]).describe("The tables to show."),
    keys: z.array(keySchema).default([]).describe("The keys to check."),
  }),
  inputs: tablesNamed,
  rename: (cell, rename) => ({
    ...cell,
    tables: cell.tables.map((table) => renameTable(table, rename)),
    keys: cell.keys.map((key) => ({
      ...key,
      table: renameTable(key.table, rename),
      ...(key.to && { to: renameTable(key.to, rename) }),
    })),
  }),
  async run(cell, context) {
    const tables = [...new Set(tablesNamed(cell).map((name) => context.table(name)))];
    if (tables.length === 0) return { todo: "Choose the tables." };
    const { checkKeys } = await import("../../tables/keys/check");
    const { suggestKeys } = await import("../../tables/keys/suggest");
    const { parts, ...checked } = await checkKeys(context.tables, cell.name, tables, cell.keys);
    const keys = { ...checked, suggestions: await suggestKeys(context.tables, tables, cell.keys) };
    const said = (status: string) =>
      keys.checks.flatMap((check, at) =>
        check.status === status ? [`Key ${at + 1}: ${check.message}`] : [],
      );
    return { keys, parts, notes: said("broken"), error: said("invalid")[0] };
  },
});

export type KeysCell = z.output<typeof keys.schema>;
