import { z } from "zod";
import { chart } from "./chart";
import { clickhouse } from "./clickhouse";
import { cluster } from "./cluster";
import { compare } from "./compare";
import { data } from "./data";
import { forecast } from "./forecast";
import { gnn } from "./gnn";
import { graph } from "./graph";
import { imported } from "./imported";
import { keys } from "./keys";
import type { CellKind, CellOutput } from "./kind";
import { linked } from "./linked";
import { math } from "./math";
import { model } from "./model";
import { predict } from "./predict";
import { question } from "./question";
import { sql } from "./sql";
import { steps } from "./steps";
import { text } from "./text";
import { typed } from "./typed";

export const cellKinds = {
  data,
  typed,
  steps,
  sql,
  clickhouse,
  keys,
  question,
  linked,
  chart,
  cluster,
  math,
  graph,
  model,
  compare,
  forecast,
  gnn,
  predict,
  text,
  imported,
};

export type CellKindName = keyof typeof cellKinds;
type AnyCellSchema = (typeof cellKinds)[CellKindName]["schema"];

export const cellSchema = z.discriminatedUnion(
  "kind",
  Object.values(cellKinds).map((kind) => kind.schema) as [AnyCellSchema, ...AnyCellSchema[]],
);

export type Cell = z.output<typeof cellSchema>;
/** A cell as written by hand: fields with defaults may be left out. */
export type CellDraft = z.input<typeof cellSchema>;

export const kindOfCell = (cell: Pick<Cell, "kind">) =>
  cellKinds[cell.kind] as unknown as CellKind<z.ZodObject, CellOutput, Cell>;

/** The output of one kind of cell. Every field is optional, because a cell that is waiting or has failed has none. */
export type OutputOf<Kind extends CellKindName> = CellOutput &
  Partial<Awaited<ReturnType<(typeof cellKinds)[Kind]["run"]>>>;

export const productOf = (cell: Cell) => kindOfCell(cell).gives(cell);

export const filesOf = (cell: Cell) => kindOfCell(cell).files?.(cell) ?? [];
