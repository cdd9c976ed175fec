import type { GnnSettings } from "../../nets/graph/settings";
import type { NodeEncoding } from "../../runtime/graph/format";
import type { GnnPlan } from "./plan";

/** What a node type has in place of features, if it has none. */
export function standIn(
  { level, nodes, relations, neighbourhoods }: GnnPlan,
  type: number,
  { featureless }: Pick<GnnSettings, "featureless">,
): "embedding" | Pick<NodeEncoding, "meanOf"> {
  if (nodes[type].width > 0 || featureless === "constant" || (featureless === "auto" && level === "graph"))
    return {};
  // A mean over all of a node's neighbours would take in later rows, or the row that is predicted.
  if (neighbourhoods) return featureless === "embedding" || neighbourhoods === "any" ? "embedding" : {};
  const neighbours = relations.flatMap(({ source, target }) =>
    source === type ? target : target === type ? source : [],
  );
  const meanOf = neighbours.find((other) => nodes[other].width > 0);
  return featureless === "embedding" || meanOf === undefined ? "embedding" : { meanOf };
}
