import { InputError } from "../runtime/errors";
import type { AskedColumns, Linkage } from "../tables/keys/key";
import { plainIdentifier, plainTableRef } from "../tables/sql/quote";
import type { TableInfo } from "../tables/types";
import type { RunContext } from "./cells/kind";
import { cellOf } from "./names";

export function linkageOf(context: RunContext, cell: string): Linkage {
  const linkage = context.output(cell)?.linkage;
  if (!linkage) throw new InputError(`"${cell}" is not a Keys cell or a Question cell. Choose one.`);
  return linkage;
}

/** Stores the rows of a question that have no answer yet, as `cell.today`. */
export function storeToday({ tables }: RunContext, cell: string, { target, split }: AskedColumns) {
  const [answer, part] = [target, split].map(plainIdentifier);
  return tables.query(
    `${cell}.today`,
    `select * exclude (${answer}, ${part}) from ${plainTableRef(cell)} where ${part} is null`,
  );
}

/** A table's profile for a model, with the columns marked that only link it to others. */
export async function profileWithKeys(context: RunContext, { name }: TableInfo) {
  const keys = context.output(cellOf(name))?.keyColumns ?? [];
  const profiles = await context.tables.profile(name);
  return profiles.map((profile) => (keys.includes(profile.name) ? { ...profile, isKey: true } : profile));
}
