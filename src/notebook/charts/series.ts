import type { Axis, Identity } from "./data";
import { byFewGroups, MAX_COLORS } from "./grouping";
import type { Columns } from "./kind";
import type { Source } from "./source";

const MAX_PANELS = 12;

/** Sorts rows into series: one for each colour in each panel. */
export async function bySeries(source: Source, { color, facet }: Columns) {
  const colors = await byFewGroups(source, color, MAX_COLORS);
  const panels = await byFewGroups(source, facet, MAX_PANELS);
  const keys: { color?: Axis; facet?: Axis } = { color: color && colors.axis, facet: facet && panels.axis };
  return {
    sql: `(${colors.sql} * ${panels.labels.length} + ${panels.sql})`,
    keys,
    /** The rows of a result that belong to each series. Those without rows are dropped. */
    split(groupOfRow: number[], keep: (row: number) => boolean = () => true) {
      const parts = colors.labels.flatMap((name, tint) =>
        panels.labels.map((_, panel) => ({
          identity: (facet ? { name, panel } : { name }) as Identity,
          group: tint * panels.labels.length + panel,
          rows: [] as number[],
        })),
      );
      groupOfRow.forEach((group, row) => keep(row) && parts[group].rows.push(row));
      return parts.filter(({ rows }) => rows.length > 0);
    },
  };
}
