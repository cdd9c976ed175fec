import { useState } from "react";
import type { CellState } from "../../../../notebook/session";
import { TableView } from "../../../grid/TableView";
import { Select } from "../../../widgets/Select";

const PARTS: Record<string, string | undefined> = {
  series: "Each series' model and scores",
  horizons: "Scores by horizon",
  backtest: "Back-test forecasts",
  matrix: "Forecast matrix, by the time forecast",
  slanted: "Forecast matrix, slanted: by origin",
  coefficients: "Coefficients",
  candidates: "Candidates",
};

export function Tables({ state: { output, revision } }: { state: CellState }) {
  const [choice, setChoice] = useState("");
  const tables = [output.table!, ...(output.parts ?? [])];
  const table = tables.find(({ name }) => name === choice) ?? tables[0];
  const options = tables.map(({ name }, at) => ({
    value: name,
    label: at === 0 ? "Forecasts" : (PARTS[name.split(".").at(-1)!] ?? name),
  }));
  return (
    <>
      <div className="row forecast-choice">
        <Select aria-label="Table shown" value={table.name} options={options} onChange={setChoice} />
        <p className="muted small">
          Other cells know it as <code>{table.name}</code>.
        </p>
      </div>
      <TableView key={table.name} table={table} revision={revision} />
    </>
  );
}
