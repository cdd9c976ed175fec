import { useEffect, useRef, type MouseEvent } from "react";
import type { Panel } from "../../../math/types";

// Opacity carries the size, so the same colours serve both themes.
const POSITIVE = [66, 105, 235];
const NEGATIVE = [226, 96, 44];
const SIDE = 300;

const short = (value: number) => String(Number(value.toPrecision(3)));

export function HeatMap({ heat: { rows, columns, values, largest } }: { heat: NonNullable<Panel["heat"]> }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const image = new ImageData(columns, rows);
    values.forEach((value, at) =>
      image.data.set(
        [...(value < 0 ? NEGATIVE : POSITIVE), (255 * Math.abs(value)) / (largest || 1)],
        4 * at,
      ),
    );
    canvas.current!.getContext("2d")!.putImageData(image, 0, 0);
  }, [rows, columns, values, largest]);

  function point({
    nativeEvent: { offsetX, offsetY },
    currentTarget: target,
  }: MouseEvent<HTMLCanvasElement>) {
    const value =
      values[
        Math.floor((offsetY / target.clientHeight) * rows) * columns +
          Math.floor((offsetX / target.clientWidth) * columns)
      ];
    target.title = value === undefined ? "" : short(value);
  }

  const signed = values.some((value) => value < 0);
  const least = signed ? short(-largest) : "0";
  const colours = [...(signed ? [`rgb(${NEGATIVE})`] : []), "transparent", `rgb(${POSITIVE})`];
  return (
    <div className="math-heat">
      <canvas
        ref={canvas}
        role="img"
        aria-label={`Heat map from ${least} to ${short(largest)}`}
        width={columns}
        height={rows}
        style={{ width: Math.min(SIDE, 30 * columns), height: Math.min(SIDE, 30 * rows) }}
        onMouseMove={point}
      />
      <div className="row small muted numeric">
        {least}
        <span className="math-scale" style={{ background: `linear-gradient(to right, ${colours})` }} />
        {short(largest)}
      </div>
    </div>
  );
}
