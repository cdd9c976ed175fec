import { quotedList } from "../../../runtime/errors";
import type { Encoding, GnnPredictor } from "../../../runtime/graph/format";

function withAttributes(name: string, { features, sparse }: Encoding): string {
  const names = [...features, ...sparse].map((feature) => feature.name);
  return names.length > 0 ? `"${name}" (with ${quotedList(names, 6)})` : `"${name}"`;
}

/** What a graph net predicts, and what a graph must have for that. */
export function GraphNeeds({ net, target, answers }: { net: GnnPredictor; target: string; answers: string }) {
  const nodes = net.nodes.map((own) => withAttributes(own.type, own)).join(", ");
  const edges = net.relations.map((own) => withAttributes(own.relation, own)).join(", ");
  return (
    <>
      {net.level === "link" ? (
        <p>
          A graph net that predicts the links of <strong>{net.relation}</strong>.
        </p>
      ) : (
        <p>
          A graph net that predicts <strong>{target}</strong> ({answers}) for each {net.level}.
        </p>
      )}
      <p className="muted">
        It learnt from the nodes {nodes}
        {edges && ` and the edges ${edges}`}.
      </p>
    </>
  );
}
