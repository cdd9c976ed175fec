import type { ColumnProfile } from "../../tables/types";
import type { Channel, Figure } from "./data";
import type { ChartSettings } from "./settings";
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

export const FACET: ChannelSpec = { label: "A panel for each", none: "None" };

export interface ChartKind {
  label: string;
  channels: Partial<Record<Channel, ChannelSpec>>;
  /** The channel whose values `aggregate` combines. */
  aggregates?: Channel;
  /** The settings that it heeds, beyond its channels and titles. */
  options: (keyof ChartSettings)[];
  /** Each channel without a `none` is sure to have a column. */
  draw(source: Source, columns: Columns, settings: ChartSettings): Promise<Figure>;
}
