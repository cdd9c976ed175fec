import { useMemo } from "react";
import { z } from "zod";
import type { GraphRun, GraphStage } from "../../../graphs/types";
import type { GraphCell } from "../../../notebook/cells/graph";
import { tablesOf } from "../../../notebook/run-cell";
import type { Value } from "../../../runtime/column";
import { plural } from "../../../runtime/errors";
import type { Graph } from "../../../runtime/graph/graph";
import { formatNumber } from "../../format";
import GraphDrawing from "../../graph/GraphDrawing";
import { GraphSchema } from "../../graph/GraphSchema";
import { colouringsOf } from "../../graph/looks";
import { TablePicker } from "../../widgets/TablePicker";
import { Tabs } from "../../widgets/Tabs";
import type { CellViewProps } from "../props";

const lookSchema = z.record(z.string(), z.string()).catch({});

export const describeStage = ({ nodes, edges, graphs }: GraphStage) =>
  `${plural(nodes, "node")}, ${plural(edges, "edge")}${graphs === undefined ? "" : ` in ${plural(graphs, "graph")}`}`;

function formatFact(value: Value) {
  if (typeof value === "boolean") return value ? "Yes" : "No";
  return typeof value === "string" ? value : formatNumber(value, 6);
}

export function GraphResult({
  cell,
  state,
  update,
  graph,
  run,
}: CellViewProps<GraphCell> & { graph: Graph; run: GraphRun }) {
  const colourings = useMemo(() => colouringsOf(run.nodeColumns), [run]);
  const tables = tablesOf(state.output);
  const facts = Object.entries(run.facts);
  return (
    <>
      {facts.length > 0 && (
        <dl className="graph-facts">
          {facts.map(([name, value]) => (
            <div key={name}>
              <dt className="muted small">{name.replaceAll("_", " ")}</dt>
              <dd className="numeric">{formatFact(value)}</dd>
            </div>
          ))}
        </dl>
      )}
      <Tabs
        label="Graph"
        tabs={{
          Drawing: (
            <GraphDrawing
              graph={graph}
              colourings={colourings}
              look={lookSchema.parse(cell.view?.drawing)}
              onLook={(drawing) => update({ view: { ...cell.view, drawing } })}
            />
          ),
          Schema: <GraphSchema graph={graph} />,
          Tables: tables.length > 0 && (
            <TablePicker
              tables={tables}
              revision={state.revision}
              labelOf={(part, at) => (at === 0 ? "nodes" : part)}
            />
          ),
        }}
      />
    </>
  );
}
