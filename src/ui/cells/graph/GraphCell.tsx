import { GRAPH_MEASURES } from "../../../graphs/measures/registry";
import { graphSources } from "../../../graphs/sources/registry";
import { GRAPH_STEPS } from "../../../graphs/steps/registry";
import type { GraphCell as Cell } from "../../../notebook/cells/graph";
import { Fold } from "../../widgets/Fold";
import { Notes } from "../../widgets/Notice";
import type { CellViewProps } from "../props";
import { describeStage, GraphResult } from "./GraphResult";
import { useNames } from "./names";
import { SourceForm } from "./SourceForm";
import { SpecList } from "./SpecList";
import "./GraphCell.css";

export default function GraphCell(props: CellViewProps<Cell>) {
  const { cell, state, update } = props;
  const { source, steps, measures } = cell;
  const { graph, graphRun: run, notes } = state.output;
  const names = useNames(cell.id, graph);
  const stages = run?.stages.map(describeStage) ?? [];
  return (
    <>
      <Fold
        title="Source"
        summary={[graphSources[source.kind].label, ...stages.slice(0, 1)].join(": ")}
        initiallyOpen={steps.length + measures.length === 0}
      >
        <SourceForm source={source} names={names} onChange={(source) => update({ source })} />
      </Fold>
      <Fold
        title="Steps"
        summary={
          [
            steps.map(({ kind }) => GRAPH_STEPS[kind].label).join(", "),
            steps.length > 0 && stages[steps.length],
          ]
            .filter(Boolean)
            .join(": ") || "none yet; add subgraphs, self-loops, sampling…"
        }
      >
        <SpecList
          noun="step"
          registry={GRAPH_STEPS}
          specs={steps}
          names={names}
          results={stages.slice(1)}
          failed={run?.failedStep}
          error={state.output.error}
          onChange={(steps) => update({ steps })}
        />
      </Fold>
      <Fold
        title="Measures"
        summary={
          measures.map(({ kind }) => GRAPH_MEASURES[kind].label).join(", ") ||
          "none yet; add degrees, components, PageRank…"
        }
      >
        <SpecList
          noun="measure"
          registry={GRAPH_MEASURES}
          specs={measures}
          names={names}
          onChange={(measures) => update({ measures })}
        />
      </Fold>
      <Notes notes={notes} />
      {graph && run && <GraphResult {...props} graph={graph} run={run} />}
    </>
  );
}
