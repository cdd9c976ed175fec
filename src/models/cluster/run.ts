import { Random } from "../../numeric/random";
import { clamp, mean } from "../../numeric/summary";
import { range } from "../../numeric/vectors";
import { numberColumn } from "../../runtime/column";
import { plural } from "../../runtime/errors";
import { describeClusters } from "./describe";
import { distancesOf, silhouettes } from "./distances";
import { pcaModel } from "./export";
import { partition, sizesOf } from "./partition";
import { MAX_EXACT_WIDTH, principalComponents, scoresOn } from "./pca";
import { pointsAt } from "./points";
import { spaceOf } from "./space";
import type { ClusterJob, ClusterReport, ClusterResult } from "./types";
import { unusualness } from "./unusual";

const MIN_UMAP_ROWS = 10;

/** Comparing every two rows takes rows² × width steps. */
const sampleSize = (width: number) => clamp(500 * Math.round(6 * Math.sqrt(50 / width)), 1000, 3000);

function sampleNote({ rows, settings }: ClusterJob, sampled: number, width: number): string {
  const uses = `Silhouettes${settings.method === "kmeans" ? "" : ", the tree"}${width > MAX_EXACT_WIDTH ? ", the components" : ""} and the map`;
  const rest =
    settings.method === "kmeans"
      ? "The centres are fitted on all."
      : "Every other row joins a near neighbour among those.";
  return `${uses} use a random ${sampled.toLocaleString("en-US")} of the ${plural(rows, "row")}. ${rest}`;
}

export async function runClusters(job: ClusterJob): Promise<ClusterResult> {
  const { rows, settings } = job;
  const random = (purpose: string) => new Random(settings.seed, purpose);
  const notes: string[] = [];
  const draw = (width: number) =>
    random("sample")
      .shuffle(Int32Array.from(range(rows)))
      .slice(0, sampleSize(width))
      .sort();
  const { space, sample } = await spaceOf(job, draw, notes);
  const points = pointsAt(space, sample);
  const distances = distancesOf(points);
  if (sample.length < rows) notes.push(sampleNote(job, sample.length, space.width));

  const { count, labels, candidates, suggested, tree, model } = partition(job, space, {
    rows: sample,
    points,
    distances,
  });
  if (count < (settings.clusters ?? 2))
    notes.push(
      count === 1
        ? "The rows do not differ, so they are one cluster."
        : `The rows differ enough for only ${count} clusters.`,
    );
  const sampledLabels = sample.map((row) => labels[row]);
  const scores = silhouettes(distances, sampledLabels, count);
  const clusters = describeClusters(space, job, { labels, sizes: sizesOf({ count, labels }) }).map(
    (summary, at) => ({
      ...summary,
      silhouette: mean(scores.filter((_, row) => sampledLabels[row] === at)),
    }),
  );

  const { means, components } = principalComponents(space, points, random("pca"));
  const kept = components.slice(0, settings.components);
  const coordinates = kept.map((component, at) =>
    numberColumn(`PC${at + 1}`, scoresOn(space, means, component)),
  );
  const [x, y] = [0, 1].map((at) => Float64Array.from(sample, (row) => coordinates[at]?.values[row] ?? 0));
  let map: ClusterReport["map"] = { kind: "pca", x, y };
  if (settings.map === "umap" && (rows < MIN_UMAP_ROWS || kept.length === 0))
    notes.push(`UMAP needs at least ${MIN_UMAP_ROWS} rows that differ, so the map is by PCA.`);
  else if (settings.map === "umap") {
    map = { kind: "umap", ...(await import("./umap")).umapOf(distances, settings.seed) };
    for (const [at, places] of [map.x, map.y].entries()) {
      const values = new Float64Array(rows).fill(NaN);
      sample.forEach((row, place) => (values[row] = places[place]));
      coordinates.push(numberColumn(`UMAP${at + 1}`, values));
    }
  }

  return {
    report: {
      clusters,
      silhouette: mean(scores),
      candidates,
      suggested,
      inputs: space.axes.map(({ name }) => name),
      components,
      sample: { rows: sample, labels: sampledLabels },
      map,
      tree,
    },
    labels,
    details: [...unusualness(space, labels, count), ...coordinates],
    kmeans: model,
    pca: kept.length > 0 ? pcaModel(space, { means, components: kept }) : undefined,
    notes,
  };
}
