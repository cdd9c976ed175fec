import { freshName } from "../../runtime/fresh-name";

export const uniqueName = (name: string, taken: Iterable<string>) =>
  freshName(name, new Set(Array.from(taken, (each) => each.toLowerCase())));
