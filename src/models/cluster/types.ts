import type { Column } from "../../runtime/column";
import type { ModelFile } from "../../runtime/format";
import type { ModelPlan, PlannedFeature } from "../types";
import type { ClusterSettings } from "./settings";

export type ClusterPlan = Pick<ModelPlan, "features" | "leftOut" | "rows">;

export interface ClusterJob {
  settings: ClusterSettings;
  rows: number;
  features: PlannedFeature[];
  /** In the order of `features`. */
  columns: Column[];
}

/** How one column, or one of its categories or words, stands in a cluster. */
export interface Trait {
  column: string;
  level?: string;
  /** A number's mean, or the share of rows that have the level: in the cluster, and in all rows. */
  mean: number;
  overall: number;
  /** Between those two, in standard deviations of all rows. */
  difference: number;
  /** The mean and the overall figure, written out. */
  shown: string[];
}

export interface ClusterSummary {
  rows: number;
  silhouette: number;
  /** Such as "high income, low age". */
  description: string;
  /** The figures behind it, such as "income 86.5 (all: 60.6)". */
  evidence: string[];
  /** The same ones, in the same order, for every cluster. */
  traits: Trait[];
}

export interface Candidate {
  clusters: number;
  silhouette: number;
}

/** As in SciPy's linkage matrix: with n rows, nodes below n are rows, and merge i makes node n + i. */
export interface Merge {
  left: number;
  right: number;
  height: number;
  size: number;
}

export interface Component {
  variance: number;
  share: number;
  /** A unit vector, with an entry for each input. */
  loadings: number[];
}

/** What the editor shows. Clusters count from 0 here, and from 1 wherever they are shown. */
export interface ClusterReport {
  clusters: ClusterSummary[];
  silhouette: number;
  candidates: Candidate[];
  /** The number of clusters that the silhouette favours. */
  suggested: number;
  inputs: string[];
  components: Component[];
  /** The rows on the map and in the tree: all, or a sample. */
  sample: { rows: Int32Array; labels: Int32Array };
  map: { kind: ClusterSettings["map"]; x: Float64Array; y: Float64Array };
  tree?: Merge[];
}

export interface ClusterResult {
  report: ClusterReport;
  labels: Int32Array;
  /** For each row: how unusual it is, in which column, and its coordinates. */
  details: Column[];
  kmeans?: ModelFile;
  pca?: ModelFile;
  notes: string[];
}
