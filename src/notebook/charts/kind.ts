import type { ColumnProfile } from "../../tables/types";
import type { AggregateName } from "./aggregates";
import type { Channel, Figure } from "./data";
import type { Source } from "./source";

export interface ChannelSpec {
  label: string;
  /** What leaving it empty means. Without this, it must have a column. */
  none?: string;
  numbersOnly?: boolean;
  /** The column to use when the cell names none, from those that no other channel has. */
  suggest?(free: ColumnProfile[], rowCount: number, chosen: Columns): ColumnProfile | undefined;
}

export type Columns = Partial<Record<Channel, ColumnProfile>>;

export interface ChartOptions {
  aggregate: AggregateName;
  bins?: number;
  seed: number;
}

export interface ChartKind {
  label: string;
  channels: Partial<Record<Channel, ChannelSpec>>;
  /** The channel whose values `aggregate` combines. */
  aggregates?: Channel;
  binned?: boolean;
  /** Each channel without a `none` is sure to have a column. */
  draw(source: Source, columns: Columns, options: ChartOptions): Promise<Figure>;
}
