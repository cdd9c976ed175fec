import type { ReportWith } from "../../../../models/registry";
import type { TreeReport } from "../../../../models/trees/types";
import type { DetailsProps } from "../editors";
import { RulesFold } from "./RulesFold";
import { TreeDiagram } from "./TreeDiagram";
import "./TreeDetails.css";

export default function TreeDetails({ trained: { report, model } }: DetailsProps<ReportWith<TreeReport>>) {
  const { tree, rules } = report;
  if (!tree || !rules) return null;
  return (
    <div className="model-section stack">
      <TreeDiagram tree={tree} target={model.targets[0]} />
      {tree.entropy !== undefined && (
        <p className="muted small">
          Entropy of the leaves: {tree.entropy.toFixed(3)} bits. It is 0 when each leaf holds one class.
        </p>
      )}
      <RulesFold rules={rules} leaves={tree.leaves} target={model.targets[0].name} />
    </div>
  );
}
