import { columnsOfRows } from "../../notebook/row-table";
import { fitModel } from "../fit";
import { planFit } from "../plan-fit";
import { unwatched } from "../../nets/monitor";
import { validationSchema } from "../validation/schema";

/** Rows as a fit sees them, without a database. */
export function tableOf(rows) {
  const columns = columnsOfRows(rows);
  const facts = columns.map(({ name, type }) => {
    const known = rows.flatMap((row) => row[name] ?? []);
    return { name, type, missing: rows.length - known.length, distinct: new Set(known).size };
  });
  return { facts, read: async (name) => structuredClone(columns.find((column) => column.name === name)) };
}

const trainNet = async (task, monitor) =>
  (await import("../../nets/training/train")).trainNet(task, monitor, { gpu: async () => "none" });

/** Fits a model cell's fields to rows. */
export async function fitRows(rows, cell, services = {}) {
  const { facts, read } = tableOf(rows);
  const spec = {
    task: "auto",
    params: {},
    seed: 1,
    ...cell,
    validation: validationSchema.parse(cell.validation ?? {}),
  };
  const plan = planFit(spec, facts, rows.length);
  return fitModel({ ...spec, plan }, { read, monitor: unwatched, trainNet, ...services });
}
