import { planClusters } from "../models/cluster/plan";
import type { ClusterReport, ClusterPlan } from "../models/cluster/types";
import { withReading } from "../models/model-file";
import { numberColumn, type Column } from "../runtime/column";
import { InputError } from "../runtime/errors";
import { tableRef } from "../tables/sql/quote";
import type { TableInfo } from "../tables/types";
import type { ClusterCell, ClusterOutput } from "./cells/cluster";
import type { RunContext } from "./cells/kind";
import { cellOf } from "./names";
import { readingOf } from "./reading/trained";
import { columnsOfRows } from "./row-table";

const MAX_UNUSUAL = 100;

/** The rows of the cell's small tables. Each key is the `part` in the name `cell.part`. */
function reportRows(
  { clusters, candidates, components, inputs, tree, sample }: ClusterReport,
  rowCount: number,
) {
  const sampled = sample.rows.length;
  const nodeName = (node: number) =>
    node < sampled ? `row ${sample.rows[node] + 1}` : `step ${node - sampled + 1}`;
  let cumulative = 0;
  return {
    summary: clusters.map(({ rows, silhouette, description }, at) => ({
      cluster: at + 1,
      rows,
      share: rows / rowCount,
      silhouette,
      description,
    })),
    profile: clusters.flatMap(({ traits }, at) =>
      traits.map(({ column, level, mean, overall, difference }) => ({
        cluster: at + 1,
        column,
        level,
        mean,
        overall,
        difference,
      })),
    ),
    silhouettes: candidates,
    variance: components.map(({ variance, share }, at) => ({
      component: `PC${at + 1}`,
      variance,
      share,
      cumulative: (cumulative += share),
    })),
    loadings: (components.length > 0 ? inputs : []).map((input, row) => ({
      input,
      ...Object.fromEntries(components.map(({ loadings }, at) => [`PC${at + 1}`, loadings[row]])),
    })),
    tree: (tree ?? []).map(({ left, right, height, size }, at) => ({
      step: at + 1,
      left: nodeName(left),
      right: nodeName(right),
      height,
      rows: size,
    })),
  };
}

async function clusterTable(cell: ClusterCell, context: RunContext, source: TableInfo, plan: ClusterPlan) {
  const { tables } = context;
  const { features, rows } = plan;
  const columns: Column[] = [];
  for (const { name } of features) columns.push(await tables.column(source.name, name));
  const result = await context.cluster({ settings: cell, rows, features, columns }, context.abandoned);
  const { report, notes } = result;
  const reading = await readingOf(context, source, features);

  // Drop the last run's tables first, because this run may not make all of them again, such as the tree.
  await tables.drop(cell.name);
  const labels: Column = {
    ...numberColumn(
      "cluster",
      result.labels.map((label) => label + 1),
    ),
    type: "integer",
  };
  const table = await tables.store(cell.name, [labels], source.name);
  source.columns.forEach(({ name }, at) => {
    if (table.columns[at].name !== name)
      notes.push(`The table's own "${name}" is now called "${table.columns[at].name}".`);
  });
  const detailed = await tables.store(`${cell.name}.rows`, [labels, ...result.details], source.name);
  const parts = [
    detailed,
    await tables.query(
      `${cell.name}.unusual`,
      `from ${tableRef(detailed.name)} order by unusualness desc limit ${MAX_UNUSUAL}`,
    ),
  ];
  for (const [part, own] of Object.entries(reportRows(report, rows)))
    if (own.length > 0) parts.push(await tables.store(`${cell.name}.${part}`, columnsOfRows(own)));
  return {
    table,
    parts,
    notes,
    clustering: report,
    model: result.kmeans && withReading(result.kmeans, reading),
    whyNoModel: report.tree && "Only k-means can place new rows.",
    partModels: result.pca && [{ name: `${cell.name}.pca`, model: withReading(result.pca, reading) }],
  } satisfies ClusterOutput;
}

export async function runClusterCell(cell: ClusterCell, context: RunContext): Promise<ClusterOutput> {
  const source = context.table(cell.table);
  const profiles = await context.tables.profile(source.name);
  const known: ClusterOutput = { profiles };
  try {
    const keys = context.output(cellOf(cell.table))?.keyColumns;
    known.clusterPlan = planClusters(cell, profiles, source.rowCount, keys);
    return { ...known, ...(await clusterTable(cell, context, source, known.clusterPlan)) };
  } catch (error) {
    // The profiles are returned with the error, so that the editor still lists the features. Choosing others is the
    // usual cure.
    if (error instanceof InputError) return { ...known, error: error.message };
    throw error;
  }
}
