import { useCallback } from "react";
import type { Diagnostics } from "../../../../models/linear/types";
import { drawCorrelations } from "../../../plot/draw-correlations";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";

export function CorrelationPlot({ correlation: { names, values } }: Pick<Diagnostics, "correlation">) {
  const draw = useCallback(
    (palette: Palette, width: number) => drawCorrelations(names, values, palette, width),
    [names, values],
  );
  return (
    <Plot
      label="Correlation matrix"
      height={Math.min(600, 120 + 32 * names.length)}
      draw={draw}
      view={names.join()}
    />
  );
}
