import { columnLength } from "../../runtime/column";
import { plural } from "../../runtime/errors";
import type { Attributed, Graph } from "../../runtime/graph/graph";
import { formatCount } from "../format";

const MAX_NAMES = 8;

function describe({ attributes, sparse = [], times }: Attributed, ...first: string[]) {
  const names = [
    ...first,
    ...(times ? [`${times.column.name} (time)`] : []),
    ...sparse.map(({ name, keys }) => `${name} (${plural(keys.length, "key")})`),
    ...attributes.map(({ name }) => name).filter((name) => name !== times?.column.name),
  ];
  const more = names.length - MAX_NAMES;
  return names.slice(0, MAX_NAMES).join(", ") + (more > 0 ? ` and ${formatCount(more)} more` : "") || "–";
}

export function TypeTable({ nodes, edges }: Pick<Graph, "nodes" | "edges">) {
  return (
    <table className="graph-types" aria-label="Node types and relations">
      <thead>
        <tr>
          <th>Node type or relation</th>
          <th>Count</th>
          <th>Attributes</th>
        </tr>
      </thead>
      <tbody>
        {nodes.map((set) => (
          <tr key={set.type}>
            <td>{set.type}</td>
            <td>{plural(columnLength(set.ids), "node")}</td>
            <td>{describe(set)}</td>
          </tr>
        ))}
        {edges.map((set, at) => (
          <tr key={at}>
            <td>
              <span className="muted">{set.source} →</span> {set.relation}{" "}
              <span className="muted">→ {set.target}</span>
            </td>
            <td>{plural(set.from.length, "edge")}</td>
            <td>{describe(set, ...(set.weights ? ["weights"] : []))}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
