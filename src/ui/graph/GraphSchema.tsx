import { useId } from "react";
import { sum } from "../../numeric/summary";
import { columnLength } from "../../runtime/column";
import { plural } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { formatCount } from "../format";
import { clipped } from "../widgets/clipped";
import { TypeTable } from "./TypeTable";
import "./GraphSchema.css";

const [WIDTH, HEIGHT] = [140, 46];

/** Node types on a ring, with one arrow for all the relations from one type to another. */
export function GraphSchema({ graph: { nodes, edges } }: { graph: Graph }) {
  const arrow = useId();
  const radius = nodes.length < 2 ? 0 : Math.max(90, 22 * nodes.length);
  const boxes = nodes.map((set, at) => {
    const angle = Math.PI * (1 + (2 * at) / nodes.length);
    return { set, x: 1.9 * radius * Math.cos(angle), y: radius * Math.sin(angle) };
  });
  const top = Math.min(0, ...boxes.map(({ y }) => y)) - HEIGHT - 28;
  const [width, height] = [3.8 * radius + WIDTH + 8, Math.max(0, ...boxes.map(({ y }) => y)) + HEIGHT - top];
  const arrows = boxes.flatMap((from) =>
    boxes.flatMap((to) => {
      const sets = edges.filter(({ source, target }) => source === from.set.type && target === to.set.type);
      if (sets.length === 0) return [];
      const label = formatCount(sum(sets.map(({ from }) => from.length)));
      if (from === to) {
        const path = `M${from.x - 20} ${from.y - HEIGHT / 2}c-14 -40 54 -40 40 0`;
        return { label, path, x: from.x, y: from.y - HEIGHT / 2 - 36 };
      }
      const [right, down] = [to.x - from.x, to.y - from.y];
      const inBox = Math.min((WIDTH / 2 + 4) / Math.abs(right), (HEIGHT / 2 + 4) / Math.abs(down));
      const point = (share: number, aside: number) => [
        from.x + right * share + (down * aside) / Math.hypot(right, down),
        from.y + down * share - (right * aside) / Math.hypot(right, down),
      ];
      const [x, y] = point(0.5, 20);
      return { label, path: `M${point(inBox, 6)}Q${point(0.5, 34)} ${point(1 - inBox, 6)}`, x, y };
    }),
  );
  return (
    <>
      <svg
        className="graph-schema"
        width={width}
        viewBox={`${-width / 2} ${top} ${width} ${height}`}
        role="img"
        aria-label={`${plural(nodes.length, "node type")} and ${plural(edges.length, "relation")}`}
      >
        <marker id={arrow} viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
          <polygon points="0 0 8 4 0 8" />
        </marker>
        {boxes.map(({ set, x, y }) => (
          <g key={set.type} transform={`translate(${x} ${y})`}>
            <rect x={-WIDTH / 2} y={-HEIGHT / 2} width={WIDTH} height={HEIGHT} rx={HEIGHT / 2} />
            <text y={-8} fontWeight={600}>
              {clipped(set.type, 17)}
            </text>
            <text y={9} className="graph-schema-count">
              {plural(columnLength(set.ids), "node")}
            </text>
          </g>
        ))}
        {arrows.map(({ label, path, x, y }) => (
          <g key={path}>
            <path d={path} markerEnd={`url(#${arrow})`} />
            <text x={x} y={y} className="graph-schema-count" stroke="var(--surface)">
              {label}
            </text>
          </g>
        ))}
      </svg>
      <TypeTable nodes={nodes} edges={edges} />
    </>
  );
}
