import type { ColumnInfo } from "../../runtime/column";
import { isMoment, type ColumnReading, type TrainedReading } from "../../runtime/reading/format";
import { looseKey } from "../../runtime/reading/names";
import { agreed } from "../../tables/read/conventions";
import type { FileReading } from "../../tables/read/options";
import type { ColumnProfile, TableEngine, TableInfo } from "../../tables/types";
import type { RunContext } from "../cells/kind";
import { filesBehind, originOf, type FileOrigin } from "./origin";

const isNumeric = ({ type }: ColumnInfo) => type === "integer" || type === "number";

function rangeIn(profiles: ColumnProfile[]) {
  const byName = new Map(profiles.map((profile) => [profile.name, profile]));
  return ({ name, type }: ColumnInfo) => {
    const { min, max } = byName.get(name) ?? {};
    return type !== "boolean" && Number.isFinite(min) && Number.isFinite(max) ? { min, max } : {};
  };
}

/** A column that had no use for a decimal mark or a date order takes the one that the others share. */
function conventionsOf(readings: ColumnReading[]) {
  const decimal = agreed(readings.map(({ decimal }) => decimal));
  const dateOrder = agreed(readings.map(({ dateOrder }) => dateOrder));
  return (column: ColumnInfo) => ({
    ...(isNumeric(column) && decimal && { decimal }),
    ...(isMoment(column.type) && dateOrder && { dateOrder }),
  });
}

async function readingsOfFile(tables: TableEngine, { table, report }: FileOrigin): Promise<ColumnReading[]> {
  const readings: FileReading[] = report.readings ?? table.columns;
  const conventions = conventionsOf(readings);
  // The range of a percentage column is recorded, because only that can tell whether a 12 in a later file stands for
  // 12%.
  const range = rangeIn(readings.some(({ unit }) => unit === "%") ? await tables.profile(table.name) : []);
  return readings.map(({ uneven, name, type, ...rest }) => ({
    name,
    type,
    ...conventions({ name, type }),
    ...rest,
    ...(rest.unit === "%" && range({ name, type })),
  }));
}

/** How some columns of a table were read, traced back through steps and queries to its files. */
export async function readingOf(
  context: Pick<RunContext, "tables" | "output">,
  table: TableInfo,
  used: ColumnInfo[],
): Promise<TrainedReading> {
  const origin = originOf(context, table.name);
  const sources: ColumnReading[][] = [];
  for (const file of filesBehind(origin)) sources.push(await readingsOfFile(context.tables, file));
  const all = sources.flat();
  const [byName, byKey] = [String, looseKey].map(
    (keyOf) => new Map(all.toReversed().map((reading) => [keyOf(reading.name), reading])),
  );
  const conventions = conventionsOf(all);
  const range = rangeIn(await context.tables.profile(table.name));
  const columns = used.map(({ name, type }) => {
    const column = { name, type };
    const source = byName.get(name) ?? byKey.get(looseKey(name));
    const isAlike = source && (source.type === type || (isNumeric(source) && isNumeric(column)));
    return { ...column, ...conventions(column), ...(isAlike && source), ...column, ...range(column) };
  });
  return origin && "inputs" in origin && sources.length > 0 ? { columns, sources } : { columns };
}
