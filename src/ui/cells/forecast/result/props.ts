import type { SeriesReport } from "../../../../forecast/types";

export interface SeriesProps {
  series: SeriesReport;
  /** The titles of the axes. */
  time: string;
  value: string;
  level: number;
}
