import type { ColumnInfo } from "../../runtime/column";
import type { KeyedTable, Link, Linkage } from "../keys/key";
import { namedLikeKey } from "../keys/suggest";
import { ownTime, tableIn } from "../keys/times";
import { splitTableName } from "../sql/quote";

const MAX_PARENT_STEPS = 3;
const MAX_LOOKUP_STEPS = 2;
const MAX_PARENTS = 24;
const MAX_HISTORIES = 24;

/** A table as it is reached along foreign keys. The same table may be reached in several ways. */
export interface Visit {
  table: KeyedTable;
  alias: string;
  /** For the names of features. */
  label: string;
  /** The foreign keys followed from where the walk began. */
  steps: number;
  /** The row that refers to it. */
  from?: { visit: Visit; link: Link };
}

/** The rows of one table that belong to a row, or to one of its parents: a customer's orders, or their lines. */
export interface History {
  label: string;
  /** Whose rows they are. */
  owner: Visit;
  /** The link that ends at the owner. */
  link: Link;
  /** The table that is summarised. */
  events: Visit;
  /** The table between that and the owner, if any. */
  between?: Visit;
  /** What the events refer to, such as a line's product. */
  lookups: Visit[];
  /** The tables among these whose times say when an event became known. It is empty if the event has no time. */
  timed: Visit[];
}

export const keyColumns = ({ links }: Linkage, { name, primaryKey }: KeyedTable) => [
  ...new Set([
    ...primaryKey,
    ...links.flatMap((link) => [
      ...(link.from === name ? link.fromColumns : []),
      ...(link.to === name ? link.toColumns : []),
    ]),
  ]),
];

/** The columns that describe a row: neither its keys, nor its time, nor what splits a question's rows. */
export function attributesOf(linkage: Linkage, table: KeyedTable): ColumnInfo[] {
  const split = linkage.question?.table === table.name ? linkage.question.split : undefined;
  // In a primary key of several columns, only those named like keys are left out. An amount can make a pair unique by
  // chance, and is still worth adding up.
  const primaryKey = table.primaryKey.filter((name, _, all) => all.length === 1 || namedLikeKey(name));
  const others = [...keyColumns(linkage, { ...table, primaryKey }), ownTime(table)?.column, split];
  return table.columns.filter(({ name }) => !others.includes(name));
}

/** The table's name, and the column's too where two keys join the same tables, as a payment's sender and receiver do. */
function labelOf({ links, question }: Linkage, link: Link, table: string): string {
  const twins = links.filter(({ from, to }) => from === link.from && to === link.to);
  const { cell, part } = splitTableName(table);
  const name = table === question?.table ? "earlier" : (part ?? cell);
  return twins.length > 1 || link.from === link.to ? `${name}_${link.fromColumns.join("_")}` : name;
}

/** Breadth first, so the nearest come first. `canEnter` says which links to follow. */
function parentsOf(
  linkage: Linkage,
  start: Visit,
  steps: number,
  canEnter: (visit: Visit, link: Link) => boolean,
) {
  const visits = [start];
  for (const visit of visits) {
    for (const link of linkage.links) {
      const isBeyond = visit.steps - start.steps >= steps || visits.length > MAX_PARENTS;
      if (isBeyond || link.from !== visit.table.name || link === visit.from?.link || !canEnter(visit, link))
        continue;
      const own = labelOf(linkage, link, link.to);
      visits.push({
        table: tableIn(linkage, link.to),
        alias: `${start.alias}_parent${visits.length}`,
        label: visit === start ? own : `${visit.label}_${own}`,
        steps: visit.steps + 1,
        from: { visit, link },
      });
    }
  }
  return visits.slice(1);
}

function historyOf(linkage: Linkage, owner: Visit, link: Link, below?: Link): History {
  const last = below ?? link;
  const visit = (table: string, alias: string) => ({
    table: tableIn(linkage, table),
    alias,
    steps: below ? 1 : 0,
  });
  const label = labelOf(linkage, link, link.from);
  const events: Visit = {
    ...visit(last.from, "event"),
    label: below ? `${label}_${labelOf(linkage, below, below.from)}` : label,
  };
  const between = below && { ...visit(link.from, "via"), label, from: { visit: events, link: below } };
  const timed = [events, between ?? []].flat().filter(({ table }) => table.time);
  // An event without a time cannot say whether what it refers to was known by then.
  const lookups = parentsOf(
    linkage,
    events,
    MAX_LOOKUP_STEPS,
    (_, next) => next !== last && next !== link && (timed.length > 0 || !tableIn(linkage, next.to).time),
  );
  return { label: events.label, owner, link, events, between, lookups, timed };
}

/** All that a table's rows can learn from: their parents, and the histories of both. */
export function pathsFrom(linkage: Linkage, table: KeyedTable) {
  const root: Visit = { table, alias: "own", label: "", steps: 0 };
  const parents = parentsOf(linkage, root, MAX_PARENT_STEPS, () => true);
  const linksTo = (name: string) => linkage.links.filter(({ to }) => to === name);
  const all = [root, ...parents]
    .flatMap((owner) =>
      linksTo(owner.table.name).flatMap((link) => [
        historyOf(linkage, owner, link),
        ...linksTo(link.from).map((below) => historyOf(linkage, owner, link, below)),
      ]),
    )
    .toSorted((a, b) => a.owner.steps + a.events.steps - (b.owner.steps + b.events.steps));
  const histories = all.slice(0, MAX_HISTORIES);
  const hasOneOwner = new Set(histories.map(({ owner }) => owner)).size === 1;
  for (const history of histories)
    if (!hasOneOwner && history.owner !== root) history.label = `${history.owner.label}_${history.label}`;
  return { root, parents, histories, passedOver: all.length - histories.length };
}

export type Paths = ReturnType<typeof pathsFrom>;
