import { useCallback, type CSSProperties } from "react";
import type { Report } from "../../../../models/types";
import { formatCount } from "../../../format";
import { drawFigure } from "../../../plot/draw-figure";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";

const MOST_IN_TABLE = 12;

type ConfusionProps = { confusion: NonNullable<Report["confusion"]> };

export function Confusion({ confusion }: ConfusionProps) {
  return (
    <div className="stack">
      <div>
        <h4 className="model-heading">Confusion matrix</h4>
        <p className="muted small">What each class was taken for. The diagonal counts the right answers.</p>
      </div>
      {confusion.labels.length <= MOST_IN_TABLE ? (
        <AsTable confusion={confusion} />
      ) : (
        <AsPlot confusion={confusion} />
      )}
    </div>
  );
}

function AsTable({ confusion: { labels, counts } }: ConfusionProps) {
  const names = labels.map(String);
  const totals = counts.map((row) => row.reduce((sum, count) => sum + count, 0));
  const upright = names.length > 5 && names.some((name) => name.length > 3);
  return (
    <div className="confusion" data-dense={names.length > 5} data-upright={upright}>
      <table className="numeric" aria-label="Confusion matrix">
        <thead>
          <tr>
            <td />
            <th className="confusion-axis" colSpan={names.length}>
              Predicted
            </th>
          </tr>
          <tr>
            <th className="confusion-axis">Actual</th>
            {names.map((name) => (
              <th key={name} scope="col" title={name}>
                <span>{name}</span>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {counts.map((row, actual) => (
            <tr key={actual}>
              <th scope="row" title={names[actual]}>
                <span>{names[actual]}</span>
              </th>
              {row.map((count, predicted) => (
                <td
                  key={predicted}
                  data-outcome={count === 0 ? "none" : predicted === actual ? "right" : "wrong"}
                  style={{ "--share": count && count / totals[actual] } as CSSProperties}
                  title={`${formatCount(count)} of ${formatCount(totals[actual])} "${names[actual]}" predicted as "${names[predicted]}"`}
                >
                  {formatCount(count)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function AsPlot({ confusion: { labels, counts } }: ConfusionProps) {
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
