/** Unicode's line separator, which is how a label asks for a new line. */
export const LINE_BREAK = "\u2028";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", [LINE_BREAK]: "<br>" };

/**
 * plotly reads every label as HTML, links included. This gives a copy of a trace or a layout with all its text
 * made literal. A `hovertemplate` keeps its markup, so text from data must never be put in one.
 */
export function escapeAll<Spec>(spec: Spec): Spec {
  if (typeof spec === "string") return spec.replace(/[&<>\u2028]/g, (sign) => ENTITIES[sign]) as Spec;
  if (Array.isArray(spec)) return spec.map(escapeAll) as Spec;
  if (typeof spec !== "object" || spec === null || ArrayBuffer.isView(spec)) return spec;
  const entries = Object.entries(spec).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    entries.map(([key, value]) => [key, key === "hovertemplate" ? value : escapeAll(value)]),
  ) as Spec;
}
