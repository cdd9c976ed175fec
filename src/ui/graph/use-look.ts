import { useMemo } from "react";
import type { Flat } from "./flat";
import { colouringsOf, isNumeric, structureOf, type Colouring } from "./looks";

export const LONGITUDE = /^(lon|lng|long|longitude)$/i;
const LATITUDE = /^(lat|latitude)$/i;

/** Labels of colourings. One that is empty means none, and one left out is chosen to suit the graph. */
export type Look = Partial<Record<"colour" | "size" | "x" | "y", string>>;

/** What the nodes can be drawn by, with `first` at the head, and which of those a look picks. */
export function useLook(flat: Flat, look: Look, first: Colouring[] = []) {
  const { type, degree } = useMemo(() => structureOf(flat), [flat]);
  const attributes = useMemo(() => colouringsOf(flat.graph.nodes.map((set) => set.attributes)), [flat]);
  const all = [...new Map([...first, type, degree, ...attributes].map((one) => [one.label, one])).values()];
  const numeric = all.filter(isNumeric);

  const chosen = (part: keyof Look, among: Colouring[], usual?: Colouring) =>
    look[part] === "" ? undefined : (among.find(({ label }) => label === look[part]) ?? usual);
  const named = (pattern: RegExp) => numeric.find(({ label }) => pattern.test(label));
  const colour = chosen("colour", all) ?? all[0];
  return {
    all,
    numeric,
    colour,
    size: chosen("size", numeric, degree),
    x: chosen("x", numeric, named(LONGITUDE)),
    y: chosen("y", numeric, named(LATITUDE)),
    /** A node's card has its type and neighbours in its heading already. */
    onCard: [colour, ...all].filter((one) => one !== type && one !== degree),
  };
}
