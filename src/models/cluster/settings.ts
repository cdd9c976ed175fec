import { z } from "zod";
import { columnFields } from "../features/schema";

export const MAX_CLUSTERS = 50;
export const MAX_COMPONENTS = 20;

export const clusterSettings = z.object({
  ...columnFields,
  method: z.enum(["kmeans", "hierarchical"]).default("kmeans").describe("How the rows are grouped."),
  clusters: z
    .int()
    .min(1)
    .max(MAX_CLUSTERS)
    .optional()
    .describe("How many groups to make. Left out: the number from 2 to 10 with the best silhouette."),
  linkage: z
    .enum(["ward", "average", "complete", "single"])
    .default("ward")
    .describe("How a hierarchy measures the distance between two groups."),
  map: z.enum(["pca", "umap"]).default("pca").describe("How the rows are laid out in two dimensions."),
  components: z
    .int()
    .min(2)
    .max(MAX_COMPONENTS)
    .default(2)
    .describe("How many principal components the rows get, and the exported PCA gives."),
  seed: z.int().default(1).describe("Fixes the random starts of k-means, samples and UMAP."),
});

export type ClusterSettings = z.output<typeof clusterSettings>;
