import type { GraphEncoding, Level, NodeEncoding } from "../../runtime/graph/format";

/** What a plan or a trained net predicts for. An edge with a value to predict is learnt as a node. */
export const unitPredicted = (net: { level: Level; subjects: number[]; nodes: { relation?: string }[] }) =>
  net.level === "node" && net.nodes[net.subjects[0]].relation !== undefined ? "edge" : net.level;

/** The node types and relations that a graph must have for a net, each with its place in the model file. */
export function ownersGiven({ nodes, relations }: GraphEncoding) {
  type Owner = { name: string; path: string; encoding: Omit<NodeEncoding, "type"> };
  const types = nodes.map((encoding, at): Owner => ({
    name: encoding.relation ?? encoding.type,
    path: `nodes[${at}]`,
    encoding,
  }));
  const own = relations.flatMap((encoding, at): Owner[] =>
    nodes[encoding.source].relation || nodes[encoding.target].relation
      ? []
      : [{ name: encoding.listedAs ?? encoding.relation, path: `relations[${at}]`, encoding }],
  );
  return {
    nodes: types.filter(({ encoding }) => !encoding.relation),
    edges: [...own, ...types.filter(({ encoding }) => encoding.relation)],
  };
}
