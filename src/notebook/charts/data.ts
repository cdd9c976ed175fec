export type Channel = "x" | "y" | "color";

/** A number, milliseconds since 1970 on a date axis, or an index into the axis's `categories`. */
export type Position = number;

export interface Axis {
  title: string;
  scale: "number" | "date" | "category";
  categories?: string[];
}

interface Series {
  name: string;
  x: Position[];
  y: Position[];
  /** A value for each point, shown on a colour scale. */
  shade?: number[];
}

interface Box {
  x: Position;
  /** Whiskers end at the furthest values within 1.5 interquartile ranges of the box. */
  low: number;
  q1: number;
  median: number;
  q3: number;
  high: number;
  outliers: number[];
}

type Marks =
  | { mark: "points" | "lines"; series: Series[] }
  | { mark: "bars"; series: Series[]; stacked: boolean; binWidth?: number }
  | { mark: "boxes"; series: { name: string; boxes: Box[] }[] }
  | { mark: "cells"; xs: Position[]; ys: Position[]; values: (number | null)[][] };

export type Figure = Marks & {
  x: Axis;
  y: Axis;
  /** What colour stands for, if anything. */
  color?: Axis;
};

/** A chart, boiled down to a size that can be drawn at once whatever the size of its table. */
export interface ChartData {
  figure: Figure;
  /** The columns drawn, defaults included. */
  columns: Partial<Record<Channel, string>>;
}
