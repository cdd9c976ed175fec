import { Fragment } from "react";
import { plural } from "../../runtime/errors";
import { formatValue } from "../grid/format-value";
import type { Flat } from "./flat";
import { valueOf, type Colouring } from "./looks";

const MAX_VALUES = 10;

export function NodeCard({ flat, node, values }: { flat: Flat; node: number; values: Colouring[] }) {
  const type = flat.types[node];
  const known = [...new Set(values)].filter(({ byType }) => byType[type]);
  return (
    <>
      <strong>{flat.nameOf(node)}</strong>{" "}
      <span className="muted">
        {flat.graph.nodes[type].type}, {plural(flat.neighboursOf(node).size, "neighbour")}
      </span>
      <dl>
        {known.slice(0, MAX_VALUES).map((colouring) => {
          const value = valueOf(flat, colouring, node);
          return (
            <Fragment key={colouring.label}>
              <dt className="muted">{colouring.label}</dt>
              <dd>{value === null ? "–" : formatValue(value, colouring.byType[type]!.type)}</dd>
            </Fragment>
          );
        })}
      </dl>
      {known.length > MAX_VALUES && (
        <p className="muted">and {plural(known.length - MAX_VALUES, "more value")}</p>
      )}
    </>
  );
}
