import { ownersGiven, unitPredicted } from "../../../models/gnn/unit";
import { quotedList } from "../../../runtime/errors";
import type { Encoding, GnnPredictor } from "../../../runtime/graph/format";

function withAttributes(
  name: string,
  { features, sparse, time }: Encoding & { time?: { name: string } },
): string {
  const names = [...new Set([...(time ? [time] : []), ...features, ...sparse].map((each) => each.name))];
  return names.length > 0 ? `"${name}" (with ${quotedList(names, 6)})` : `"${name}"`;
}

/** What a graph net predicts, and what a graph must have for that. */
export function GraphNeeds({ net, target, answers }: { net: GnnPredictor; target: string; answers: string }) {
  const [nodes, edges] = Object.values(ownersGiven(net)).map((owners) =>
    owners.map(({ name, encoding }) => withAttributes(name, encoding)).join(", "),
  );
  return (
    <>
      {net.level === "link" ? (
        <p>
          A graph net that predicts the links of <strong>{net.relation}</strong>.
        </p>
      ) : (
        <p>
          A graph net that predicts <strong>{target}</strong> ({answers}) for each {unitPredicted(net)}
          {net.nodes[net.subjects[0]]?.time && ", from earlier rows alone"}.
        </p>
      )}
      <p className="muted">
        It learnt from the nodes {nodes}
        {edges && ` and the edges ${edges}`}.
      </p>
    </>
  );
}
