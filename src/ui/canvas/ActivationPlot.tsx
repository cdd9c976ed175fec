import { memo } from "react";
import { activationLabel, type ActivationSpec } from "../../nets/activations";
import { FUNCTION_NAMES } from "../../runtime/formula/parse";
import { activationCurve, REACH, XS } from "./activation-curve";
import "./figures.css";

const [WIDTH, HEIGHT, LEFT, TOP] = [176, 64, 22, 5];

export const ActivationPlot = memo(function ActivationPlot(spec: ActivationSpec) {
  const { values, slopes, low, high, warning } = activationCurve(spec);
  const across = (x: number) => (WIDTH * (x + REACH)) / (2 * REACH);
  const down = (y: number) => (HEIGHT * (high - y)) / (high - low);
  const shown = (y: number) => y >= low && y <= high;
  const pathOf = (ys: number[]) =>
    ys
      .map((y, at) =>
        shown(y) ? `${shown(ys[at - 1]) ? "L" : "M"}${across(XS[at]).toFixed(1)},${down(y).toFixed(1)}` : "",
      )
      .join("");

  return (
    <>
      <figure className="net-figure net-activation">
        <figcaption>
          <span className="net-key-value">Activation</span>
          <span className="net-key-slope">Derivative</span>
        </figcaption>
        <svg
          width={LEFT + WIDTH + 6}
          height={TOP + HEIGHT + 16}
          role="img"
          aria-label={`${activationLabel(spec)} and its derivative, for x from −${REACH} to ${REACH}`}
        >
          <g transform={`translate(${LEFT},${TOP})`}>
            <path className="net-axis" d={`M0,${down(0)}H${WIDTH}M${across(0)},0V${HEIGHT}`} />
            <path className="net-curve-slope" d={pathOf(slopes)} />
            <path className="net-curve-value" d={pathOf(values)} />
            {[low, high].map((y) => (
              <text key={y} x={-7} y={down(y) + 3} textAnchor="end">
                {y}
              </text>
            ))}
            {[-REACH, 0, REACH].map((x) => (
              <text key={x} x={across(x)} y={HEIGHT + 14} textAnchor="middle">
                {x || "x = 0"}
              </text>
            ))}
          </g>
        </svg>
      </figure>
      {(warning || spec.activation === "formula") && (
        <div className="net-formula-help small">
          {warning && <p role="status">{warning}</p>}
          <p className="muted">
            Use x, numbers, + − * / ^, comparisons, and {FUNCTION_NAMES.join(", ")}. For example:{" "}
            <code>if(x &gt; 0, x, 0.1 * x)</code>
          </p>
        </div>
      )}
    </>
  );
});
