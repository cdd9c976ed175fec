import type { KeyedTable, Linkage } from "../../../tables/keys/key";

const TARGET = /^(target|label|y|outcome|split)$/i;

/** The table that most likely wants features: a question's, one with a target, or the one that most others refer to. */
export function likelyTable(linkage: Linkage | undefined): string {
  if (!linkage) return "";
  const { tables, links, question } = linkage;
  const referrers = ({ name }: KeyedTable) => links.filter(({ to }) => to === name).length;
  const withTarget = tables.find(({ columns }) => columns.some(({ name }) => TARGET.test(name)));
  return (
    question?.table ??
    (withTarget ?? tables.toSorted((a, b) => referrers(b) - referrers(a) || b.rowCount - a.rowCount)[0])
      ?.name ??
    ""
  );
}

/** The table of events that a question is most likely about: the widest that has a time and refers to another. */
export const likelyEvents = ({ tables, links }: Linkage) =>
  tables
    .filter(({ name, time }) => time && links.some(({ from }) => from === name))
    .toSorted((a, b) => b.columns.length - a.columns.length)[0]?.name;
