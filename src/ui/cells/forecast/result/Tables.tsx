import type { CellState } from "../../../../notebook/session";
import { TablePicker } from "../../../widgets/TablePicker";

const PARTS: Record<string, string | undefined> = {
  series: "Each series' model and scores",
  horizons: "Scores by horizon",
  backtest: "Back-test forecasts",
  matrix: "Forecast matrix, by the time forecast",
  slanted: "Forecast matrix, slanted: by origin",
  coefficients: "Coefficients",
  candidates: "Candidates",
  events: "Effects of holidays and events",
  spikes: "Spikes",
};

export function Tables({ state: { output, revision } }: { state: CellState }) {
  return (
    <TablePicker
      tables={[output.table!, ...(output.parts ?? [])]}
      revision={revision}
      labelOf={(part, at) => (at === 0 ? "Forecasts" : (PARTS[part] ?? part))}
    />
  );
}
