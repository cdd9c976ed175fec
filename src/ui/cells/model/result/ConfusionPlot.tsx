import { useCallback } from "react";
import type { Confusion } from "../../../../models/metrics/types";
import { drawFigure } from "../../../plot/draw-figure";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";

/** The confusion matrix as a heat map, for more classes than a table can show. */
export function ConfusionPlot({ confusion: { labels, counts } }: { confusion: Confusion }) {
  const draw = useCallback(
    (palette: Palette) => {
      const categories = labels.map(String);
      const places = labels.map((_, index) => index);
      return drawFigure(
        {
          mark: "cells",
          xs: places,
          ys: places,
          // From the top down, as in the table.
          values: counts.map((row) => row.map((count) => count || null)).reverse(),
          x: { title: "Predicted", scale: "category", categories },
          y: { title: "Actual", scale: "category", categories: categories.toReversed() },
          color: { title: "Rows", scale: "number" },
        },
        palette,
      );
    },
    [labels, counts],
  );
  return <Plot label="Confusion matrix" height={440} draw={draw} />;
}
