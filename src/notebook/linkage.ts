import { InputError } from "../runtime/errors";
import type { Linkage } from "../tables/keys/key";
import type { RunContext } from "./cells/kind";

export function linkageOf(context: RunContext, cell: string): Linkage {
  const linkage = context.output(cell)?.linkage;
  if (!linkage) throw new InputError(`"${cell}" is not a Keys cell. Choose one.`);
  return linkage;
}
