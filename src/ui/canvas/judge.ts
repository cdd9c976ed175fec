import { kindOfLayer } from "../../nets/all-layers";
import { layOutOver } from "../../nets/graph/layout";
import type { DataFacts, Shape } from "../../nets/layers/kind";
import { connect, connectionProblem, type Wiring } from "../../nets/wiring";
import { mergeInto, needsMerge, type Link } from "./edits";

export interface Verdict {
  /** A misfit of shapes is allowed, as the next edit may mend it. */
  outcome: "fine" | "misfit" | "refused";
  message: string;
}

/** What making a connection would do. */
export function judge(wiring: Wiring, inputShape: Shape, link: Link, facts?: DataFacts): Verdict {
  const { from, to } = link;
  const refusal = connectionProblem(wiring, from, to);
  if (refusal) return { outcome: "refused", message: refusal };

  const before = layOutOver(wiring, inputShape, facts).layers;
  const merges = needsMerge(wiring, link);
  const broken = layOutOver(
    merges ? mergeInto(wiring, link).wiring : connect(wiring, from, to),
    inputShape,
    facts,
  ).layers.find(
    ({ layer, problem }) =>
      problem &&
      // A merge that has only its first input so far is unfinished, and does not count as a mistake.
      !(kindOfLayer(layer).merges && layer.inputs.length < 2) &&
      problem !== before.find((entry) => entry.layer.name === layer.name)?.problem,
  );
  if (broken) return { outcome: "misfit", message: `${broken.layer.name}: ${broken.problem}` };

  return { outcome: "fine", message: `${to} will take ${from}${merges ? " too, through a merge" : ""}.` };
}
