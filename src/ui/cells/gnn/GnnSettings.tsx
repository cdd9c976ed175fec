import { useMemo } from "react";
import type { designGnn } from "../../../models/gnn/design";
import type { GnnPlan } from "../../../models/gnn/plan";
import { suggestGnn } from "../../../models/gnn/suggested";
import { wiringOf } from "../../../nets/defaults";
import { graphLayerKinds } from "../../../nets/graph/layers/registry";
import { gnnSettingsSchema, GRAPH_SETTINGS, graphPreset } from "../../../nets/graph/settings";
import { toSettings } from "../../../nets/wiring";
import { plural } from "../../../runtime/errors";
import type { Graph } from "../../../runtime/graph/graph";
import { Fold } from "../../widgets/Fold";
import { NetFold } from "../model/net/NetFold";
import { PresetMenu } from "../model/net/PresetMenu";
import { TrainingSettings } from "../model/net/TrainingSettings";
import { ParamsForm } from "../model/setup/ParamsForm";
import { classesOf } from "./attributes";
import type { GnnProps } from "./props";

const PRESETS = (["summary", "gcn", "graphConv", "sage", "gat", "gin", "heteroSage", "message"] as const).map(
  (kind) => ({
    kind,
    label: `${graphLayerKinds[kind].label} net`,
    help: graphLayerKinds[kind].help,
  }),
);

type SettingsProps = GnnProps & { graph: Graph; plan: GnnPlan; design: ReturnType<typeof designGnn> };

export function GnnSettings({ cell, update, graph, plan, design }: SettingsProps) {
  const { settings, layout } = design;
  const classes = useMemo(() => classesOf(graph, plan), [graph, plan]);
  const summary = [
    settings.neighbours
      ? plural(
          settings.neighbours,
          `${plan.neighbourhoods === "past" ? "latest" : plan.neighbourhoods ? "last" : "sampled"} neighbour`,
        )
      : "all neighbours",
    settings.counts && "edges counted",
    settings.repeats > 1 && plural(settings.repeats, "run"),
    settings.withoutEdges && "also without edges",
  ];

  const applies: Record<string, boolean> = {
    counts: plan.level !== "link",
    otherTargets: plan.neighbourhoods !== undefined,
  };

  function choose(preset?: (typeof PRESETS)[number]) {
    // Editing the suggested net wrote its settings into the cell, so they are removed when that net is replaced.
    const suggested: Record<string, unknown> = cell.params.layers ? suggestGnn(plan, settings) : {};
    const own = Object.entries(cell.params).filter(([name, value]) => value !== suggested[name]);
    const { layers, output, weights, ...training } = Object.fromEntries(own);
    const wiring = preset && wiringOf({ layers: graphPreset(preset.kind, plan) }, plan.outputs);
    update({
      params: { ...training, ...(wiring && { layers: toSettings(wiring).layers }) },
      view: { ...cell.view, positions: undefined },
    });
  }

  return (
    <>
      <Fold title="Graph settings" summary={summary.filter(Boolean).join(", ")}>
        <ParamsForm
          schema={gnnSettingsSchema}
          value={cell.params}
          fallbacks={{ neighbours: settings.neighbours, counts: settings.counts, otherTargets: true }}
          only={({ name }) => GRAPH_SETTINGS.includes(name) && (applies[name] ?? true)}
          onChange={(params, field) => update({ params }, field)}
        />
      </Fold>
      <TrainingSettings
        {...{ cell, update, plan, settings, layout, classes }}
        suggestion={design.suggestion}
      />
      <NetFold
        cell={cell}
        update={update}
        design={design}
        source={cell.graph}
        inputLabel={
          graph.nodes.length > 1 ? `${graph.nodes.length} node types` : plural(plan.nodes[0].count, "node")
        }
        outputLabel={
          plan.level === "link" ? `${plan.relations[plan.relation!].relation} links` : plan.targets[0].name
        }
        presets={<PresetMenu presets={PRESETS} edited={cell.params.layers !== undefined} onChoose={choose} />}
      />
    </>
  );
}
