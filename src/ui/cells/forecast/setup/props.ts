import type { ForecastReport } from "../../../../forecast/types";
import type { ForecastCell } from "../../../../notebook/cells/forecast";
import type { CellViewProps } from "../../props";

export interface SetupProps extends Pick<CellViewProps<ForecastCell>, "cell" | "update"> {
  /** Of the last run, which says what was found for the fields left empty. */
  report?: ForecastReport;
}
