import { CLUSTER_NEEDS } from "../../../models/cluster/plan";
import { clusterSettings } from "../../../models/cluster/settings";
import type { ClusterCell as Cell } from "../../../notebook/cells/cluster";
import { Field } from "../../widgets/Field";
import { Fold } from "../../widgets/Fold";
import { NumberInput } from "../../widgets/NumberInput";
import { fieldsOf } from "../../widgets/schema-fields";
import { Select } from "../../widgets/Select";
import { TableSelect } from "../../widgets/TableSelect";
import { FeaturesFold } from "../model/setup/FeaturesFold";
import { SeedField } from "../model/setup/SeedField";
import type { CellViewProps } from "../props";
import { ClusterResult } from "./ClusterResult";
import "./ClusterCell.css";

const METHODS = [
  { value: "kmeans", label: "K-means" },
  { value: "hierarchical", label: "Hierarchical" },
] as const;

const LINKAGES = [
  { value: "ward", label: "Ward: compact" },
  { value: "average", label: "Average" },
  { value: "complete", label: "Complete: furthest" },
  { value: "single", label: "Single: nearest" },
] as const;

const MAPS = [
  { value: "pca", label: "PCA" },
  { value: "umap", label: "UMAP" },
] as const;

const checkOf = (field: string) => fieldsOf(clusterSettings).find(({ name }) => name === field)!.check;

export default function ClusterCell({ cell, state, update }: CellViewProps<Cell>) {
  const { clustering, clusterPlan, profiles } = state.output;
  return (
    <div className="cluster stack">
      <div className="fields">
        <TableSelect
          cellId={cell.id}
          value={cell.table}
          onChange={(table) =>
            update({ table, features: undefined, categories: undefined, encodings: undefined })
          }
        />
        <Field
          label="Method"
          hint="K-means gathers rows round centres, and can place new rows. Hierarchical joins them step by step into a tree."
        >
          <Select value={cell.method} options={METHODS} onChange={(method) => update({ method })} />
        </Field>
        {cell.method === "hierarchical" && (
          <Field label="Linkage" hint="How the distance between two groups is measured.">
            <Select value={cell.linkage} options={LINKAGES} onChange={(linkage) => update({ linkage })} />
          </Field>
        )}
        <Field label="Clusters" hint="How many. Left empty: the number that parts the rows most cleanly.">
          <NumberInput
            value={cell.clusters}
            placeholder={clustering ? `Auto: ${clustering.suggested}` : "Auto"}
            check={checkOf("clusters")}
            onChange={(clusters) => update({ clusters }, "clusters")}
          />
        </Field>
        <Field
          label="Map"
          hint="PCA keeps the large distances. UMAP keeps neighbours together, and takes longer."
        >
          <Select value={cell.map} options={MAPS} onChange={(map) => update({ map })} />
        </Field>
      </div>
      <div>
        {profiles && (
          <FeaturesFold
            cell={cell}
            update={update}
            profiles={profiles}
            plan={clusterPlan}
            needs={CLUSTER_NEEDS}
          />
        )}
        <Fold title="Options" summary={`${cell.components} components, seed ${cell.seed}`}>
          <div className="fields">
            <Field
              label="Components"
              hint="How many principal components each row gets, here and from the exported PCA."
            >
              <NumberInput
                value={cell.components}
                check={checkOf("components")}
                onChange={(components = 2) => update({ components }, "components")}
              />
            </Field>
            <SeedField seed={cell.seed} update={update} />
          </div>
        </Fold>
      </div>
      {clustering && <ClusterResult cell={cell} state={state} update={update} report={clustering} />}
    </div>
  );
}
