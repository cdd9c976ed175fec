import { eventTableOf } from "../../forecast/adjust/event-table";
import { quotedList } from "../../runtime/errors";
import { isMoment } from "../../runtime/reading/format";
import type { RunContext } from "../cells/kind";
import { originOf } from "../reading/origin";
import { offsetsOf } from "./offsets";

/** How a cell's table of events is read, with a note if that leaves out any of its dates. */
export async function describeEvents(context: RunContext, name: string, series?: string) {
  const table = context.table(name);
  const roles = eventTableOf(table, series);
  const source = { table, origin: originOf(context, table.name) };
  const offsets: Record<string, Int16Array | undefined> = {};
  const used = roles.end ? [roles.start, roles.end] : [roles.start];
  for (const column of used) offsets[column] = await offsetsOf(context.tables, source, column);
  const unused = table.columns.flatMap(({ name, type }) =>
    isMoment(type) && !used.includes(name) ? name : [],
  );
  const note = `Events are dated by ${quotedList(used)}, and not by ${quotedList(unused)}. The first column of dates is their start, and one named "end" their end.`;
  return { eventTable: { ...roles, offsets }, notes: unused.length > 0 ? [note] : [] };
}
