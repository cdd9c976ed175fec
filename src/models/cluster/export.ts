import { dot, range } from "../../numeric/vectors";
import type { ModelFile } from "../../runtime/format";
import { modelFileOf } from "../model-file";
import type { KMeans } from "./kmeans";
import type { Pca } from "./pca";
import { rowOf } from "./points";
import type { Space } from "./space";

/** A direction among the points, as weights for the encoded inputs. */
function onInputs({ axes, inputWidth }: Space, direction: ArrayLike<number>): number[] {
  const weights = new Array<number>(inputWidth).fill(0);
  axes.forEach(({ input, weight }, at) => (weights[input] = weight * direction[at]));
  return weights;
}

/**
 * The nearest centre c has the highest c·x − |c|²/2, so k-means is a linear classifier. Divided by the variance within
 * clusters, these scores give the probabilities of a mixture of equal, round Gaussians.
 */
export function kmeansModel(space: Space, { count, centres, inertia }: Omit<KMeans, "labels">): ModelFile {
  const { rows, width, axes, features } = space;
  const variance = Math.max(1e-6, inertia / (rows * width));
  const each = range(count).map((centre) => rowOf({ values: centres, width }, centre));
  const weights = each.map((centre) => {
    const own = onInputs(space, centre);
    // A missing value must not count towards |c|², so the input that flags it adds that coordinate's share back.
    axes.forEach(({ flag }, at) => flag !== undefined && (own[flag] = centre[at] ** 2 / 2));
    return own.map((weight) => weight / variance);
  });
  const intercepts = each.map((centre) => -dot(centre, centre) / 2 / variance);
  return modelFileOf("kmeans", "classification", {
    features,
    targets: [{ kind: "class", name: "cluster", type: "integer", labels: range(count, 1) }],
    predictor: { kind: "linear", link: "softmax", intercepts, weights },
  });
}

export const pcaModel = (space: Space, { means, components }: Pca): ModelFile =>
  modelFileOf("pca", "regression", {
    features: space.features,
    targets: components.map((_, at) => ({ kind: "number", name: `PC${at + 1}`, center: 0, scale: 1 })),
    predictor: {
      kind: "linear",
      link: "identity",
      intercepts: components.map(({ loadings }) => -dot(means, loadings)),
      weights: components.map(({ loadings }) => onInputs(space, loadings)),
    },
  });
