import { Random } from "../../numeric/random";
import { mean } from "../../numeric/summary";
import { range } from "../../numeric/vectors";
import type { ModelFile } from "../../runtime/format";
import { argMax, prepareModel } from "../../runtime/predict";
import { silhouettes, type Distances } from "./distances";
import { kmeansModel } from "./export";
import { buildTree, cutTree } from "./hierarchy";
import { kmeans, refine } from "./kmeans";
import { nearestSampled } from "./nearest";
import { rowOf, type Points } from "./points";
import type { Space } from "./space";
import type { Candidate, ClusterJob, Merge } from "./types";
import { isSizeable } from "./unusual";

const MAX_SUGGESTED = 10;
/** A cluster of a few outliers is accepted only if it raises the silhouette by this much. */
const OUTLIER_COST = 0.02;
const MAX_RENUMBERINGS = 5;

/** The rows on which the number of clusters is chosen. */
export interface Sample {
  rows: Int32Array;
  points: Points;
  distances: Distances;
}

interface Cut {
  count: number;
  labels: Int32Array;
}

interface Partition extends Cut {
  candidates: Candidate[];
  suggested: number;
  tree?: Merge[];
  model?: ModelFile;
}

export function sizesOf({ count, labels }: Cut): Int32Array {
  const sizes = new Int32Array(count);
  for (const label of labels) sizes[label]++;
  return sizes;
}

/** The clusters that have rows, largest first. */
function bySize(cut: Cut): number[] {
  const sizes = sizesOf(cut);
  return range(cut.count)
    .filter((cluster) => sizes[cluster] > 0)
    .sort((a, b) => sizes[b] - sizes[a] || cut.labels.indexOf(a) - cut.labels.indexOf(b));
}

/** Tries each number of clusters on the sample, and gives the one that is asked for or else the best. */
function choose<Fit extends Cut>(
  fit: (count: number) => Fit,
  { distances }: Sample,
  wanted: number | undefined,
) {
  const { rows } = distances;
  const counts = range(Math.max(1, Math.min(MAX_SUGGESTED, Math.floor(rows / 2)) - 1), 2);
  if (wanted && !counts.includes(wanted)) counts.push(wanted);
  const tried = counts.map((clusters) => {
    const own = fit(clusters);
    const silhouette = mean(silhouettes(distances, own.labels, own.count));
    const sizeable = sizesOf(own).filter((size) => isSizeable(size, rows)).length;
    return { clusters, silhouette, own, sizeable, merit: silhouette - OUTLIER_COST * (own.count - sizeable) };
  });
  const whole = tried.filter(({ clusters, own }) => clusters > 1 && own.count === clusters);
  const offered = whole.filter(({ clusters }) => clusters <= MAX_SUGGESTED);
  // Parting a few outliers from all the rest scores well, and tells nothing.
  const telling = offered.filter(({ sizeable }) => sizeable > 1);
  const [best = tried[0]] = (telling.length > 0 ? telling : offered).toSorted((a, b) => b.merit - a.merit);
  return {
    chosen: (tried.find(({ clusters }) => clusters === wanted) ?? best).own,
    candidates: whole
      .map(({ clusters, silhouette }) => ({ clusters, silhouette }))
      .sort((a, b) => a.clusters - b.clusters),
    suggested: best.own.count,
  };
}

function byKMeans({ settings, columns }: ClusterJob, space: Space, sample: Sample): Partition {
  const { rows, width } = space;
  const starts = width > 100 ? 3 : 10;
  const { chosen, ...choice } = choose(
    (count) => kmeans(sample.points, count, starts, new Random(settings.seed, "kmeans", count)),
    sample,
    settings.clusters,
  );
  const fit = sample.rows.length < rows ? refine(space, chosen) : chosen;
  if (width === 0) return { ...fit, ...choice };
  // The final labels come from the exported model, so that a row halfway between two centres gets the same cluster when
  // it is predicted. That can change the clusters' sizes, and so their numbers.
  let { centres } = fit;
  let order = bySize(fit);
  for (let round = 1; ; round++) {
    const count = order.length;
    centres = Float64Array.from(order.flatMap((cluster) => [...rowOf({ values: centres, width }, cluster)]));
    const model = kmeansModel(space, { count, centres, inertia: fit.inertia });
    const { outputs } = prepareModel(model)(columns);
    const labels = fit.labels.map((_, row) => argMax(outputs, row * count, count));
    order = bySize({ count, labels });
    if (round === MAX_RENUMBERINGS || String(order) === String(range(count)))
      return { ...choice, count, labels, model };
  }
}

function byHierarchy({ settings }: ClusterJob, space: Space, sample: Sample): Partition {
  const tree = buildTree(sample.distances, settings.linkage);
  const { chosen, ...choice } = choose((count) => cutTree(tree, count), sample, settings.clusters);
  let labels: Int32Array = chosen.labels;
  if (sample.rows.length < space.rows) {
    const nearest = nearestSampled(space, sample.points, new Random(settings.seed, "cells"));
    labels = nearest.map((row) => chosen.labels[row]);
    sample.rows.forEach((row, at) => (labels[row] = chosen.labels[at]));
  }
  const order = bySize({ count: chosen.count, labels });
  return { ...choice, count: order.length, labels: labels.map((label) => order.indexOf(label)), tree };
}

/** Puts each row in a cluster. The largest is cluster 0. */
export const partition = (job: ClusterJob, space: Space, sample: Sample) =>
  (job.settings.method === "kmeans" ? byKMeans : byHierarchy)(job, space, sample);
