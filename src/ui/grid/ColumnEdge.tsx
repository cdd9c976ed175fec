import { useRef } from "react";

interface ColumnEdgeProps {
  width: number;
  onResize(width: number): void;
  onReset(): void;
}

/** Drags a column wider. From the keyboard, the grid does that on + and -. */
export function ColumnEdge({ width, onResize, onReset }: ColumnEdgeProps) {
  const left = useRef(0);
  return (
    <div
      className="grid-edge"
      aria-hidden
      title="Drag to resize. Double-click to fit all columns again."
      onPointerDown={({ currentTarget, pointerId, clientX }) => {
        currentTarget.setPointerCapture(pointerId);
        left.current = clientX - width;
      }}
      onPointerMove={({ currentTarget, pointerId, clientX }) =>
        currentTarget.hasPointerCapture(pointerId) && onResize(clientX - left.current)
      }
      onDoubleClick={onReset}
    />
  );
}
