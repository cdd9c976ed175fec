import type { Database } from "../database";
import type { TableName, WriteFormat } from "../types";
import { writeDelimited } from "./csv";
import { writeJson } from "./json";

export async function writeTable(
  db: Database,
  name: TableName,
  format: WriteFormat,
  forSpreadsheet: boolean,
): Promise<Blob> {
  if (format === "parquet") return (await import("./parquet")).writeParquet(db, name);
  if (format === "xlsx") return (await import("./xlsx")).writeWorkbook(db, name);
  return format === "json" ? writeJson(db, name) : writeDelimited(db, name, format, forSpreadsheet);
}
