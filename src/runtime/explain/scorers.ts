import type { BlendMember } from "../blend/format";
import { prepareLinear } from "../linear/linear";
import { inverseTransforms } from "../linear/transforms";
import { links, softmax } from "../links";
import { sizeOf } from "../net/layers/kind";
import { layersByMember } from "../net/members";
import { prepareLayers } from "../net/net";
import type { RowFunction } from "../predictors";
import { prepareTrees } from "../trees/trees";
import type { Splitter } from "./format";
import { prepareStepwise } from "./stepwise-net";
import { treeSplitter } from "./tree-shap";
import { walkSplitter } from "./walks";

const MAX_WALKS = 64;
/**
 * At least this many of a net's members are sampled. They differ in how they use a column, so one cannot stand for all.
 */
const MIN_MEMBERS = 3;
/** Trees have no use for a category's mean, so they need this many rows to meet its values. */
const MIN_TREE_WALKS = 8;

/** A predictor in two halves: scores, which the columns add up to, and the link from those to outputs. */
export interface Scorer extends Splitter {
  scores: RowFunction;
  link(scores: Float64Array, outputs: Float64Array): void;
}

/**
 * `starts` gives so many background rows, or without a number the one at the fills and the levels' shares. Trees keep to
 * the `budget` only if some may stand for all: `mayThin`.
 */
export function scorerOf(
  predictor: BlendMember["fits"][0]["predictor"],
  owners: number[],
  starts: (count?: number) => Float64Array[],
  budget: number,
  mayThin: boolean,
): Scorer {
  const width = owners.length;
  const steps = 2 * new Set(owners).size;
  const affordable = (cost: number, fewest = 1) =>
    Math.max(fewest, Math.min(MAX_WALKS, Math.floor(budget / cost)));

  if (predictor.kind === "net") {
    const { layers, members = 1 } = predictor;
    const firstDense = layers.find(({ kind }) => kind === "dense");
    let cost = 0;
    for (const layer of layers) {
      // Over an image or a sequence, a weight is used at every place. The first dense layer takes each column twice.
      const uses = layer === firstDense ? 2 : steps * sizeOf(layer.shape.slice(0, -1));
      cost += steps * 10 * sizeOf(layer.shape);
      for (const { values } of Object.values(layer.weights)) cost += (uses * values.length) / members;
    }
    const count = affordable(cost, Math.min(members, MIN_MEMBERS));
    const each = layersByMember(layers, members)
      .slice(0, count)
      .map((own) => prepareStepwise({ ...predictor, layers: own, members: 1 }, width));
    return {
      ...walkSplitter(each, starts(count - (count % each.length)), owners, cost),
      scores: prepareLayers(predictor, width).run,
      link: links[predictor.link].apply,
    };
  }

  if (predictor.kind === "linear") {
    const { weights, terms = [], transform = "none" } = predictor;
    const scores = prepareLinear(
      { ...predictor, link: "identity", transform: "none" },
      width,
      weights.length,
    );
    const cost = steps * (weights.flat().length + 5 * terms.length);
    const isPairwise = terms.every((term) => new Set(term.map((input) => owners[input] ?? -input)).size < 3);
    return {
      ...walkSplitter([scores], Array(isPairwise ? 1 : affordable(cost)).fill(starts()[0]), owners, cost),
      scores,
      link: (values, outputs) =>
        links[predictor.link].apply(values.map(inverseTransforms[transform]), outputs),
    };
  }

  const { trees, base, link } = predictor;
  const scores = prepareTrees({ ...predictor, link: "sum" }, width, base.length);
  const cost = steps * 100 * trees.length;
  const splitter = trees.every(({ cover }) => cover)
    ? treeSplitter(predictor, owners, mayThin ? budget : undefined)
    : walkSplitter([scores], starts(affordable(cost, MIN_TREE_WALKS)), owners, cost);
  // Every leaf's shares add up alike, so the total is the same for all rows.
  const total = link === "shares" ? splitter.base.reduce((sum, share) => sum + share) : 1;
  return {
    ...splitter,
    scores,
    link: (values, outputs) =>
      link === "softmax"
        ? softmax(values, outputs)
        : outputs.set(values.map((value) => (link === "exp" ? Math.exp(value) : value / total))),
  };
}
