import { useId } from "react";
import { plural } from "../../../runtime/errors";
import type { KeyedTable, KeysResult } from "../../../tables/keys/key";
import { clipped } from "../../widgets/clipped";

const [WIDTH, LINE, GAP, LANE, MARGIN] = [190, 22, 16, 110, 40];

const MAX_LETTERS = 22;

const timeOf = ({ time }: Pick<KeyedTable, "time">) => (time && "column" in time ? [time.column] : []);

/** A table stands to the right of those that it refers to. Without links, tables fill rows of three. */
function layOut({ tables, links }: KeysResult) {
  const depths = new Map<string, number>();
  function depthOf(name: string): number {
    if (!depths.has(name)) {
      depths.set(name, 0); // Ends a cycle.
      const targets = links.filter(({ from, to }) => from === name && to !== name);
      depths.set(name, Math.max(0, ...targets.map(({ to }) => depthOf(to) + 1)));
    }
    return depths.get(name)!;
  }
  const bottoms: number[] = [];
  return tables.map((table, at) => {
    const linked = links.flatMap((link) => [
      ...(link.from === table.name ? link.fromColumns : []),
      ...(link.to === table.name ? link.toColumns : []),
    ]);
    const columns = [...new Set([...table.primaryKey, ...linked, ...timeOf(table)])];
    const lane = links.length > 0 ? depthOf(table.name) : at % 3;
    const [y, height] = [bottoms[lane] ?? 1, (columns.length + 2) * LINE + 6];
    bottoms[lane] = y + height + GAP;
    return { ...table, columns, x: MARGIN + lane * (WIDTH + LANE), y, height };
  });
}

export function Diagram({ result }: { result: KeysResult }) {
  const arrow = useId();
  const boxes = layOut(result);
  const width = Math.max(...boxes.map(({ x }) => x)) + WIDTH + MARGIN;
  const height = Math.max(...boxes.map((box) => box.y + box.height)) + 1;
  function port(table: string, [column]: string[]) {
    const box = boxes.find(({ name }) => name === table)!;
    return { x: box.x, y: box.y + (box.columns.indexOf(column) + 2.5) * LINE };
  }
  return (
    <svg
      className="keys-diagram"
      width={width}
      viewBox={`0 0 ${width} ${height}`}
      role="img"
      aria-label={`${plural(boxes.length, "table")} and ${plural(result.links.length, "link")}`}
    >
      <marker id={arrow} viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto">
        <path d="M0 0 8 4 0 8z" fill="context-stroke" />
      </marker>
      {result.links.map((link, at) => {
        const [from, to] = [port(link.from, link.fromColumns), port(link.to, link.toColumns)];
        const [end, bend] = to.x < from.x ? [to.x + WIDTH, LANE / 2] : [to.x, -MARGIN];
        const path = `M${from.x} ${from.y}C${from.x - Math.abs(bend)} ${from.y} ${end + bend} ${to.y} ${end} ${to.y}`;
        return (
          <path
            key={at}
            className="keys-link"
            data-holds={link.holds}
            d={path}
            markerEnd={`url(#${arrow})`}
          />
        );
      })}
      {boxes.map((box) => (
        <g key={box.name} transform={`translate(${box.x} ${box.y})`}>
          <title>{box.name}</title>
          <rect width={WIDTH} height={box.height} rx={8} />
          <text x={12} y={LINE} fontWeight={600}>
            {clipped(box.name, MAX_LETTERS)}
          </text>
          <text x={12} y={LINE * 1.75} className="keys-aside">
            {plural(box.rowCount, "row")}
          </text>
          {box.columns.map((column, at) => (
            <text key={column} x={12} y={(at + 2.7) * LINE}>
              {clipped(column, MAX_LETTERS)}
              {[...box.primaryKey, ...timeOf(box)].includes(column) && (
                <tspan x={WIDTH - 12} textAnchor="end" className="keys-aside">
                  {timeOf(box).includes(column) ? "time" : "key"}
                </tspan>
              )}
            </text>
          ))}
        </g>
      ))}
    </svg>
  );
}
