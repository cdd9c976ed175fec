import { depthProblem, wiringOf } from "../../nets/defaults";
import { nodeSet } from "../../nets/graph/builder";
import type { GraphFacts } from "../../nets/graph/facts";
import { layOutGraph, type GraphLayout } from "../../nets/graph/layout";
import { gnnSettingsSchema, withGraphDefaults, type GnnSettings } from "../../nets/graph/settings";
import { typedWeightsProblem } from "../../nets/initial";
import { memoryProblem, MAX_BYTES } from "../../nets/memory";
import { withSuggestion } from "../../nets/suggested";
import { quotedList } from "../../runtime/errors";
import { links } from "../../runtime/links";
import { linkFor, lossProblem } from "../net/design";
import { AGE_INPUTS } from "./clock";
import type { GnnPlan, OwnerPlan } from "./plan";
import { standIn } from "./stand-in";
import { suggestGnn, type GnnSuggestion } from "./suggested";

/** A value of a whole graph is kept with its gradient, and again by each routine that scores or shows the net. */
const BYTES_A_VALUE = 4 * 5;
const USUAL_NEIGHBOURS = 10;
const LATEST_NEIGHBOURS = 16;

function factsOf(plan: GnnPlan, settings: GnnSettings): GraphFacts {
  const { level, subjects, nodes, relations, graphs } = plan;
  return {
    level,
    subjects,
    ...(plan.neighbourhoods && { apart: true }),
    nodes: nodes.map(({ type, count, timed }, at) => {
      const instead = standIn(plan, at, settings);
      const counted = settings.counts ? relations.filter(({ target }) => target === at).length : 0;
      const added = counted + (timed ? AGE_INPUTS : 0);
      return instead === "embedding"
        ? { type, count, width: Math.max(1, count) + added, embedding: settings.embeddingSize }
        : { type, count, width: (nodes[instead.meanOf ?? at].width || 1) + added };
    }),
    relations: relations.map(({ relation, source, target, count, width }) => ({
      relation,
      source,
      target,
      count,
      width,
    })),
    graphs: { count: graphs.count, width: graphs.width },
  };
}

/** The planned features that cannot reach the output, and what would let them. */
function unreadIn(plan: GnnPlan, settings: GnnSettings, { steps }: GraphLayout) {
  const { nodes, relations, graphs } = plan;
  const inputs = new Set(steps.flatMap((step) => step.inputs));
  const readNodes = nodes.flatMap((_, type) => {
    const instead = standIn(plan, type, settings);
    return inputs.has(nodeSet(type))
      ? nodes[(instead === "embedding" ? undefined : instead.meanOf) ?? type]
      : [];
  });
  const namesOf = (owners: OwnerPlan[]) =>
    new Set(owners.flatMap(({ features, sparse }) => [...features.map(({ name }) => name), ...sparse]));
  const read = namesOf([...readNodes, graphs, ...relations.filter((_, at) => inputs.has(`e${at}`))]);
  const [ofNodes, ofEdges] = [nodes, relations].map((owners) =>
    [...namesOf(owners)].filter((name) => steps.length > 0 && !read.has(name)),
  );
  const notes = [
    ofNodes.length > 0 &&
      `The net does not reach ${quotedList(ofNodes, 3)}; each further graph layer goes one link further.`,
    ofEdges.length > 0 &&
      `No layer reads the edges' ${quotedList(ofEdges, 3)}, as a Summary or Message layer can.`,
  ];
  return { names: [...ofNodes, ...ofEdges], notes: notes.filter((note) => note !== false) };
}

/** The net that a cell's `params` stand for. A graph too large to take whole is sampled. */
export function designGnn(params: unknown, plan: GnnPlan) {
  const own = gnnSettingsSchema.parse(params);
  const suggestion: GnnSuggestion = own.layers ? {} : suggestGnn(plan, own);
  const given = withSuggestion(own, suggestion);
  // Counts of edges are not used for link prediction. A training batch's links are hidden from the net, and the counts
  // would give them away.
  given.counts = plan.level !== "link" && (given.counts ?? plan.neighbourhoods !== undefined);
  if (plan.neighbourhoods) given.neighbours ??= LATEST_NEIGHBOURS;
  const link = linkFor(plan, given);
  const graph = factsOf(plan, given);
  let settings = withGraphDefaults(given, graph, plan.rows, link);
  const tooDeep = depthProblem(settings);
  const wiring = wiringOf(tooDeep ? { layers: [] } : settings, plan.outputs / links[link].spread);
  const layout = layOutGraph(wiring, graph);
  const mustSample = plan.level !== "graph" && !given.neighbours && layout.values * BYTES_A_VALUE > MAX_BYTES;
  if (mustSample)
    settings = withGraphDefaults(
      { ...given, fullBatch: false, neighbours: USUAL_NEIGHBOURS },
      graph,
      plan.rows,
      link,
    );
  const problem =
    tooDeep ??
    layout.problem ??
    lossProblem(settings, link) ??
    typedWeightsProblem(layout, settings) ??
    memoryProblem(
      { ...layout, values: plan.level === "graph" ? layout.values / plan.graphs.count : 0 },
      settings,
      plan.rows,
    );
  const notes = mustSample
    ? [
        `The graph is too large to train on whole, so each node's edges were sampled: ${USUAL_NEIGHBOURS} in each relation.`,
      ]
    : [];
  const unread = unreadIn(plan, given, layout);
  return {
    settings,
    suggestion,
    wiring,
    layout,
    link,
    facts: { graph },
    inputShape: layout.inputShape,
    problem,
    notes,
    unread,
  };
}
