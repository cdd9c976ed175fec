export type Channel = "x" | "y" | "color" | "facet";

/** A number, milliseconds since 1970 on a date axis, or an index into the axis's `categories`. */
export type Position = number;

export interface Axis {
  title: string;
  scale: "number" | "log" | "date" | "category";
  categories?: string[];
  /** The categories follow one another, as months do, so not each needs its name shown. */
  ordered?: boolean;
}

export interface Identity {
  /** The name of the series, which is the label of its colour. */
  name: string;
  /** An index into the categories of the figure's `facet`. */
  panel?: number;
}

/** A least-squares line, by its two ends. The slope is in the axes' own scales. */
export interface Trend {
  x: Position[];
  y: Position[];
  slope: number;
  r2?: number;
}

export interface Series extends Identity {
  x: Position[];
  y: Position[];
  /** A value for each point, shown on a colour scale. */
  shade?: number[];
  /** The width of each bar, where the bins differ in width. */
  widths?: number[];
  trend?: Trend;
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
  | { mark: "boxes"; series: (Identity & { boxes: Box[] })[] }
  | { mark: "cells"; xs: Position[]; ys: Position[]; values: (number | null)[][] }
  | { mark: "correlations"; values: (number | null)[][] };

export type Figure = Marks & {
  x: Axis;
  y: Axis;
  /** What colour stands for, if anything. */
  color?: Axis;
  /** What the panels stand for, if there are several. */
  facet?: Axis;
};

/** A chart, boiled down to a size that can be drawn at once whatever the size of its table. */
export interface ChartData {
  figure: Figure;
  /** The columns drawn, defaults included. */
  columns: Partial<Record<Channel, string>>;
}
