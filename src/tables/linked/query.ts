import type { Linkage } from "../keys/key";
import { FIRST_YEAR } from "../keys/times";
import { literal, plainIdentifier } from "../sql/quote";
import { isAge, type Feature } from "./features";
import type { History, Paths, Visit } from "./paths";
import { columnOf, Sources } from "./sources";

const list = (items: string[]) => `\n  ${items.join(",\n  ")}`;

/** Sums of doubles depend on the order of adding, and so in their last digit on other rows. Decimals do not. */
function addend({ column }: Feature): string {
  const value = columnOf(column!.visit, column!.name);
  if (column!.type === "boolean") return `${value}::int`;
  if (column!.type === "integer") return value;
  const fits = !(column!.largest! > 0) || (column!.largest! >= 1e-3 && column!.largest! < 1e15);
  return fits ? `try_cast(${value} as decimal(38, 12))` : value;
}

/** What a feature reads of each event. */
function valueOf(feature: Feature): string | undefined {
  const { column, summary, value } = feature;
  if (!column) return;
  if (summary === "sum" || summary === "mean") return addend(feature);
  const plain = columnOf(column.visit, column.name);
  return summary === "share" ? `(${plain}::varchar = ${literal(value!)})::int` : plain;
}

class FeatureQuery extends Sources {
  private elapsed(from: string, to: string): string {
    return this.calendar ? `round((epoch(${to}) - epoch(${from})) / 86400, 6)` : `${to} - ${from}`;
  }

  /** `within` follows each aggregate, and says which events it covers. */
  private aggregate({ summary }: Feature, value: string, within: string, now: string): string {
    switch (summary!) {
      case "count":
        return `count(place)${within}`;
      case "sinceLast":
        return this.elapsed(`max(known)${within}`, now);
      case "sinceFirst":
        return this.elapsed(`min(known)${within}`, now);
      case "sum":
        return `(sum(${value})${within})::double`;
      case "mean":
      case "share":
        return `avg(${value})${within}`;
      case "min":
      case "max":
        return `${summary}(${value})${within}`;
      case "last":
        return this.isTimed
          ? `last_value(${value} ignore nulls)${within}`
          : `arg_max(${value}, (known, place)) filter (known is not null)`;
    }
  }

  /** The time of the latest row anywhere. It is the present for a table that has no time. */
  private present(linkage: Linkage): string {
    const latest = linkage.tables
      .filter(({ time }) => time)
      .map(({ name }) => `(select max(${this.known}) from ${this.ref(name)})`);
    return `(from ${this.define("present", "time", () => `select greatest(${latest.join(", ")})`)})`;
  }

  private summaries(
    linkage: Linkage,
    history: History,
    features: Feature[],
    rows: string,
    ownerKey: string[],
  ) {
    const values = [...new Set(features.flatMap((feature) => valueOf(feature) ?? []))];
    const isUsed = (visit: Visit): boolean =>
      features.some(({ column }) => column?.visit === visit) ||
      history.lookups.some((other) => other.from!.visit === visit && isUsed(other));
    const key = ownerKey.map((_, at) => `key${at + 1}`);
    const named = (keys: string[]) => keys.map((each, at) => `${each} as ${key[at]}`);
    const time = this.eventTime(history);
    const place = this.paths.histories.indexOf(history) + 1;
    const events = this.define("events", `${place} ${history.label}`, () => {
      const columns = [
        ...named(this.eventKey(history)),
        ...(time ? [`${time} as known`] : []),
        `event.${this.row} as place`,
        ...values.map((value, at) => `${value} as value${at + 1}`),
      ];
      return `select${list(columns)}\n${this.events(history, history.lookups.filter(isUsed))}`;
    });
    const select = (within: (feature: Feature) => string, now: string) =>
      features.map((feature) => {
        const value = `value${values.indexOf(valueOf(feature)!) + 1}`;
        return `${this.aggregate(feature, value, within(feature), now)} as ${plainIdentifier(feature.name)}`;
      });
    const define = (query: () => string) => this.define("summaries", `${place} ${history.label}`, query);

    if (!this.isTimed || !time) {
      const now = time ? this.present(linkage) : "";
      const within = ({ window }: Feature) => (window ? ` filter (known > ${now} - ${window.sql})` : "");
      const keys = key.map((each) => `${each} as ${this.prefix}${each}`);
      const ref = define(
        () => `select${list([...keys, ...select(within, now)])}\nfrom ${events}\ngroup by ${key.join(", ")}`,
      );
      const on = key.map((each, at) => `${ref}.${this.prefix}${each} = own.${ownerKey[at]}`).join(" and ");
      return { ref, on };
    }
    // The rows join the events in one line of time, each ahead of the events of its own instant, and look back along it.
    // One sort serves them all, so an owner with many events costs no more than many owners with few.
    const order = `partition by ${key.join(", ")} order by moment`;
    const windows = [...new Set(features.flatMap(({ window }) => window ?? []))].map(
      ({ suffix, sql }) => `in_${suffix} as (${order} range ${sql} preceding exclude group)`,
    );
    const ref = define(() =>
      [
        `select${list([`asker as ${this.row}`, ...select(({ window }) => ` over ${window ? `in_${window.suffix}` : "ever"}`, "moment")])}`,
        "from (",
        `  select *, known as moment from ${events} where known is not null and ${key.map((each) => `${each} is not null`).join(" and ")}`,
        "  union all by name",
        `  select ${named(ownerKey).join(", ")}, ${this.cutoff} as moment, ${this.row} as asker from ${rows} where ${this.cutoff} is not null`,
        ")",
        `window${list([`ever as (${order}, place nulls first rows unbounded preceding)`, ...windows])}`,
        "qualify asker is not null",
      ].join("\n"),
    );
    return { ref, on: `${ref}.${this.row} = own.${this.row}` };
  }

  private parentValue({ column, asYears }: Feature): string {
    const value = columnOf(column!.visit, column!.name);
    const conditions = [this.givesTime(column!.visit) && this.sees(column!.visit)];
    const asAge = isAge(column!, this.isTimed && this.calendar);
    // A date that is still to come, such as the day that a customer will leave, was not known yet.
    if (asAge) conditions.push(`${value} < own.${this.cutoff}${column!.type === "date" ? "::date" : ""}`);
    // Nor was a year that is not over. Times that are plain numbers need not be years.
    const year = this.calendar ? `year(own.${this.cutoff})` : `own.${this.cutoff}`;
    if (column!.isYear && this.isTimed) conditions.push(`${year} not between ${FIRST_YEAR} and ${value}`);
    const shown = asAge
      ? this.elapsed(`${value}::timestamp`, `own.${this.cutoff}`)
      : asYears
        ? `${year} - ${value}`
        : value;
    return conditions.some(Boolean)
      ? `case when ${conditions.filter(Boolean).join(" and ")} then ${shown} end`
      : shown;
  }

  write(linkage: Linkage, features: Feature[]): string {
    const { root } = this.paths;
    const histories = [...new Set(features.flatMap(({ history }) => history ?? []))];
    const keys = [...new Set(histories.flatMap((history) => this.ownerKey(history)))];
    const keyName = (key: string) => `${this.prefix}owner${keys.indexOf(key) + 1}`;
    const rows = this.define("rows", root.table.name, () => {
      const parents = features
        .filter(({ history }) => !history)
        .map((feature) => `${this.parentValue(feature)} as ${plainIdentifier(feature.name)}`);
      return `select${list(["own.*", ...parents, ...keys.map((key) => `${key} as ${keyName(key)}`)])}\n${this.rows()}`;
    });
    const joined = histories.map((history) => {
      const own = features.filter((feature) => feature.history === history);
      return this.summaries(linkage, history, own, rows, this.ownerKey(history).map(keyName));
    });
    const columns = features.map(({ name, history, summary }) => {
      const column = plainIdentifier(name);
      if (!history) return `own.${column}`;
      const value = `${joined[histories.indexOf(history)].ref}.${column}`;
      return summary === "count" || summary === "sum" ? `coalesce(${value}, 0) as ${column}` : value;
    });
    return this.query(
      [
        `select${list([...root.table.columns.map(({ name }) => columnOf(root, name)), ...columns])}`,
        `from ${rows} as own`,
        ...joined.map(({ ref, on }) => `left join ${ref} on ${on}`),
        `order by own.${this.row}`,
      ].join("\n"),
    );
  }
}

/** One query for the table's rows, in order, with the features after their own columns. */
export const featureQuery = (linkage: Linkage, paths: Paths, features: Feature[]) =>
  new FeatureQuery(linkage, paths).write(linkage, features);
