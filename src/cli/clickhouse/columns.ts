import type { ColumnType } from "../../runtime/column";
import { quotedList } from "../../runtime/errors";
import type { Select } from "../../tables/clickhouse/query";
import { quotedName } from "../../tables/clickhouse/quote";
import { MAX_DECIMAL_DIGITS } from "../../tables/convert/sql-types";
import type { Session } from "./session";

export interface RemoteColumn {
  name: string;
  type: ColumnType;
  /** ClickHouse's type, without Nullable and the like. */
  base: string;
  decimal?: { digits: number; places: number };
  /** SQL for the value as it is sent. */
  value: string;
  /** SQL for what a hash takes of it. */
  hashed: string;
}

const WRAPPER = /^(?:Nullable\(|LowCardinality\(|SimpleAggregateFunction\(\w+, )([^]*)\)$/;

function typeOf(base: string): ColumnType {
  if (/^U?Int(8|16|32|64)$/.test(base)) return "integer";
  if (/^B?Float\d+$/.test(base)) return "number";
  if (/^Date(32)?$/.test(base)) return "date";
  if (base.startsWith("DateTime")) return "timestamp";
  return base === "Bool" ? "boolean" : "text";
}

export function remoteColumn(name: string, remoteType: string): RemoteColumn {
  let base = remoteType;
  while (WRAPPER.test(base)) base = base.replace(WRAPPER, "$1");
  const [digits, places] = /^Decimal\((\d+), ?(\d+)\)$/.exec(base)?.slice(1).map(Number) ?? [];
  const decimal = digits <= MAX_DECIMAL_DIGITS ? { digits, places } : undefined;
  const type = decimal ? "number" : typeOf(base);
  const column = quotedName(name);
  const isNumber = type === "integer" || base.startsWith("Float");
  const written = type === "timestamp" ? `toString(${column}, 'UTC')` : `toString(${column})`;
  const text = /^(Variant|Dynamic)/.test(base) ? `if(isNull(${column}), NULL, ${written})` : written;
  // Version 18.16's toString garbles long decimals.
  const value = isNumber || decimal || base === "String" ? column : text;
  const key = decimal ? `reinterpretAsString(${column})` : value;
  // Writing a value out costs several times as much as hashing it. One NULL would make the whole hash NULL.
  const isHashable = base === remoteType && (key === column || /^Date(Time(\(.*)?)?$|^Enum/.test(base));
  const hashed = isHashable ? column : `isNull(${column}), ifNull(${key}, ${isNumber ? 0 : "''"})`;
  return { name, type, base, decimal, value, hashed };
}

export async function describe(session: Session, { sql }: Select): Promise<RemoteColumn[]> {
  const rows = await session.all(`DESCRIBE (${sql})`);
  return rows.map(([name, type]) => remoteColumn(name!, type!));
}

/** What the user should know of how the columns arrive. */
export function typeNotes(columns: RemoteColumn[], serverZone: string): string[] {
  const zoneOf = ({ base }: RemoteColumn) => /'(.*)'/.exec(base)?.[1] ?? serverZone;
  const note = (isMeant: (column: RemoteColumn) => boolean, words: string) => {
    const names = columns.filter(isMeant).map(({ name }) => name);
    return names.length > 0 ? [words.replace("NAMES", () => quotedList(names))] : [];
  };
  return [
    ...note(
      (column) =>
        column.type === "timestamp" && !/^(Etc\/)?(UTC|UCT|GMT|Universal|Zulu)$/.test(zoneOf(column)),
      "The times in NAMES are given in UTC. ClickHouse shows them in another time zone.",
    ),
    ...note(({ base }) => /^DateTime64\([7-9]/.test(base), "The times in NAMES were cut to microseconds."),
    ...note(
      ({ base, type }) => type === "text" && /^(U?Int\d|Decimal)/.test(base),
      `The numbers in NAMES have room for more than ${MAX_DECIMAL_DIGITS} digits, so they were kept as text.`,
    ),
  ];
}
