import { Download } from "lucide-react";
import type { ClusterReport } from "../../../models/cluster/types";
import type { ClusterCell as Cell, ClusterOutput } from "../../../notebook/cells/cluster";
import { plural, quotedList } from "../../../runtime/errors";
import { TableView } from "../../grid/TableView";
import { Button } from "../../widgets/Button";
import { Menu, MenuItem } from "../../widgets/Menu";
import { Notes } from "../../widgets/Notice";
import { Tabs } from "../../widgets/Tabs";
import { PredictTableButton } from "../model/PredictTableButton";
import { addedFirst } from "../predict/column-order";
import type { CellViewProps } from "../props";
import { exportModel } from "../usage/export-model";
import { Usage } from "../usage/Usage";
import { Components } from "./Components";
import { HowMany } from "./HowMany";
import { Profile } from "./Profile";
import { Segments } from "./Segments";
import { TreePlot } from "./TreePlot";

/** After Kaufman and Rousseeuw's reading of the mean silhouette. */
function separation(silhouette: number): string {
  if (silhouette > 0.5) return "They stand well apart";
  return silhouette > 0.25
    ? "They touch or overlap"
    : "They are slices of one cloud more than natural groups";
}

function Headline({
  report: { clusters, silhouette },
  plan,
}: {
  report: ClusterReport;
  plan: ClusterOutput["clusterPlan"];
}) {
  const namesOf = (columns: { name: string }[] = []) => columns.map(({ name }) => name);
  const [used, unused] = [namesOf(plan?.features), namesOf(plan?.leftOut)];
  return (
    <p className="cluster-headline">
      <strong>{plural(clusters.length, "cluster")}</strong>
      {used.length > 0 && ` by ${quotedList(used)}`}.{" "}
      {clusters.length > 1 && `${separation(silhouette)} (silhouette ${silhouette.toFixed(2)}). `}
      {unused.length > 0 && <span className="muted">Left out: {quotedList(unused, 3)}.</span>}
    </p>
  );
}

function ExportMenu({
  name,
  output: { model, partModels: [pca] = [] },
}: {
  name: string;
  output: ClusterOutput;
}) {
  if (!pca) return null;
  return (
    <Menu
      align="end"
      trigger={(props) => (
        <Button icon={Download} {...props}>
          Export
        </Button>
      )}
    >
      <MenuItem
        label="Clusters"
        help={model ? "A model file that puts new rows in these clusters" : "Only k-means can place new rows"}
        disabled={!model}
        onSelect={() => exportModel(name, model!)}
      />
      <MenuItem
        label="PCA"
        help="A model file that gives new rows their components"
        onSelect={() => exportModel(pca.name, pca.model)}
      />
    </Menu>
  );
}

export function ClusterResult({
  cell,
  state,
  update,
  report,
}: CellViewProps<Cell> & { report: ClusterReport }) {
  const { output, revision, table } = state;
  const unusual = output.parts?.find(({ name }) => name.endsWith(".unusual"));
  if (!table || !unusual) return null;
  const given = table.columns.length - 1;
  return (
    <>
      <div className="row">
        <Headline report={report} plan={output.clusterPlan} />
        {output.model && <PredictTableButton id={cell.id} model={output.model} />}
        <ExportMenu name={cell.name} output={output} />
      </div>
      <Usage cell={cell.name} />
      <Usage cell={`${cell.name}.pca`} />
      <Notes notes={output.notes} />
      <Tabs
        label="The clusters"
        tabs={{
          Clusters: <Segments report={report} />,
          Rows: <TableView table={addedFirst(table, 1)} revision={revision} />,
          Profile: report.inputs.length > 0 && <Profile report={report} />,
          "How many": report.candidates.length > 0 && (
            <HowMany report={report} onChoose={(clusters) => update({ clusters })} />
          ),
          Tree: report.tree && report.tree.length > 0 && <TreePlot report={report} />,
          Components: report.components.length > 0 && <Components report={report} />,
          "Unusual rows": (
            <>
              <p className="muted small">
                The rows furthest from any cluster's centre. An unusualness of 1 is the average distance, and
                3 is three times as far. Every row has its own in {cell.name}.rows.
              </p>
              <TableView
                table={{
                  ...unusual,
                  columns: [...unusual.columns.slice(given, given + 3), ...unusual.columns.slice(0, given)],
                }}
                revision={revision}
              />
            </>
          ),
        }}
      />
    </>
  );
}
