import { allRows, testEngine } from "../../testing/engine";
import { stepSchema } from "../registry";

// Test files share this module, but each has an engine of its own.

export const given = async (values, names) =>
  (await testEngine()).query("t", `from (values ${values}) v(${names})`);

export const attempt = async (...steps) =>
  (await testEngine()).steps(
    "out",
    "t",
    steps.map((step) => stepSchema.parse(step)),
  );

/** Runs steps on the table `t`. Throws if one fails. */
export async function run(...steps) {
  const result = await attempt(...steps);
  if (result.failure) throw new Error(result.failure.message);
  const rows = await allRows("out");
  return {
    ...result,
    rows,
    last: rows.map((row) => row.at(-1)),
    names: result.table.columns.map(({ name }) => name),
    notes: result.stages.at(-1).notes.join(" "),
    offers: result.stages.at(-1).offers ?? [],
  };
}
