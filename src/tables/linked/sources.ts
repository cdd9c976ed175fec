import type { Linkage } from "../keys/key";
import { joinCondition, TimedTables } from "../keys/times";
import { plainIdentifier } from "../sql/quote";
import type { History, Paths, Visit } from "./paths";

export const columnOf = ({ alias }: Visit, column: string) => `${alias}.${plainIdentifier(column)}`;

/** The joins that the survey and the features share. Each lets through only what was known in time. */
export class Sources extends TimedTables {
  readonly paths: Paths;

  constructor(linkage: Linkage, paths: Paths) {
    super(linkage);
    this.paths = paths;
  }

  get isTimed(): boolean {
    return this.paths.root.table.time !== undefined;
  }

  /**
   * Whether a parent is where the row's time comes from. Such a parent is joined without a test of time: an order line
   * is part of its order, so it may see that order, and through it reach the customer.
   */
  givesTime({ from }: Visit): boolean {
    const time = from?.visit.table.time;
    if (!from || !time || !("parents" in time) || !time.parents.includes(from.link)) return false;
    return from.visit === this.paths.root || this.givesTime(from.visit);
  }

  /** The condition under which a row sees its parent, if there is one. */
  sees({ alias, table }: Visit): string | undefined {
    return this.isTimed && table.time ? `${alias}.${this.known} < own.${this.cutoff}` : undefined;
  }

  private join(kind: string, visit: Visit, condition?: string): string {
    const { link, visit: child } = visit.from!;
    const on = [joinCondition(link, child.alias, visit.alias), condition].filter(Boolean).join(" and ");
    return `${kind} ${this.parentRef(link)} as ${visit.alias} on ${on}`;
  }

  /** The table's rows beside their parents. */
  rows(): string {
    const { root, parents } = this.paths;
    return [
      `from ${this.ref(root.table.name)} as own`,
      ...parents.map((parent) =>
        this.join("left join", parent, this.givesTime(parent) ? undefined : this.sees(parent)),
      ),
    ].join("\n");
  }

  /** Among `rows`: what names a history's owner. The key that refers to a parent will do, even if that is not there. */
  ownerKey({ owner, link }: History): string[] {
    const { from } = owner;
    return link.toColumns.map((column) => {
      const at = from?.link.toColumns.indexOf(column) ?? -1;
      return from && at >= 0 ? columnOf(from.visit, from.link.fromColumns[at]) : columnOf(owner, column);
    });
  }

  /** The same among `events`. */
  eventKey({ between, events, link }: History): string[] {
    return link.fromColumns.map((column) => columnOf(between ?? events, column));
  }

  /** An event is known once it and the row that ties it to its owner both are. */
  eventTime({ timed }: History): string | undefined {
    const [first, second] = timed.map(({ alias }) => `${alias}.${this.known}`);
    return second
      ? `case when ${first} >= ${second} then ${first} when ${first} < ${second} then ${second} end`
      : first;
  }

  /** A history's events, beside what they refer to as far as that was known with them. */
  events(history: History, lookups = history.lookups): string {
    const knownWithIt = ({ alias, table }: Visit) =>
      table.time && this.isTimed ? `${alias}.${this.known} <= ${this.eventTime(history)}` : undefined;
    return [
      `from ${this.ref(history.events.table.name)} as event`,
      ...(history.between ? [this.join("join", history.between)] : []),
      ...lookups.map((lookup) => this.join("left join", lookup, knownWithIt(lookup))),
    ].join("\n");
  }
}
