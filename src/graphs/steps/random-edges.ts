import { Random } from "../../numeric/random";
import type { Column } from "../../runtime/column";
import { InputError } from "../../runtime/errors";
import type { EdgeSet, Graph } from "../../runtime/graph/graph";
import { countUp } from "../../runtime/graph/sparse-rows";
import { freshName } from "../../runtime/fresh-name";
import { keepEdges } from "../parts/keep";
import { appendEdges } from "../parts/stack";
import { linksOf, unlinkedPairs } from "./links";
import type { StepResult } from "./kind";
import type { NegativeEdgesStep } from "./kinds/negative-edges";
import type { PerturbEdgesStep } from "./kinds/perturb-edges";
import type { SplitEdgesStep } from "./kinds/split-edges";

const PARTS = ["train", "validation", "test"];

/** Adds a column to a set, under another name if its own is taken. */
function marked(set: EdgeSet, column: Column, notes: string[]): EdgeSet {
  const name = freshName(column.name, new Set(set.attributes.map((each) => each.name.toLowerCase())));
  if (name !== column.name)
    notes.push(`"${set.relation}" already has "${column.name}", so the new attribute is "${name}".`);
  return { ...set, attributes: [...set.attributes, { ...column, name }] };
}

export function negativeEdges(step: NegativeEdgesStep, graph: Graph): StepResult {
  const [edges, notes, random] = [[...graph.edges], [] as string[], new Random(step.seed, "negative")];
  for (const links of linksOf(graph, step.relation)) {
    const pairs = unlinkedPairs(graph, links, Math.round(step.ratio * links.count), random);
    notes.push(...pairs.notes);
    for (const { at, back } of links.sides) {
      const [from, to] = back ? [pairs.to, pairs.from] : [pairs.from, pairs.to];
      const { source, relation, target, from: known } = edges[at];
      const values = new Float64Array(known.length + from.length).fill(1, 0, known.length);
      edges[at] =
        step.keep === "negative"
          ? { source, relation, target, from, to, attributes: [] }
          : marked(appendEdges(edges[at], from, to), { name: "linked", type: "boolean", values }, notes);
    }
  }
  return { graph: { ...graph, edges }, notes };
}

export function splitEdges(step: SplitEdgesStep, graph: Graph): StepResult {
  if (step.test + step.validation > 1)
    throw new InputError("The test and validation shares add up to more than 1. Lower one of them.");
  const [edges, notes, random] = [[...graph.edges], [] as string[], new Random(step.seed, "split")];
  for (const { count, sides } of linksOf(graph, step.relation)) {
    const [tested, held] = [step.test, step.test + step.validation].map((share) => Math.round(share * count));
    const partOf = random.shuffle(countUp(count)).map((rank) => (rank < tested ? 2 : rank < held ? 1 : 0));
    for (const { at, linkOf } of sides) {
      const codes = linkOf.map((link) => partOf[link]);
      edges[at] =
        step.keep === "all"
          ? marked(edges[at], { name: "split", type: "text", codes, levels: PARTS }, notes)
          : keepEdges(edges[at], (edge) => PARTS[codes[edge]] === step.keep);
    }
  }
  return { graph: { ...graph, edges }, notes };
}

export function perturbEdges(step: PerturbEdgesStep, graph: Graph): StepResult {
  const [edges, notes, random] = [[...graph.edges], [] as string[], new Random(step.seed, "perturb")];
  for (const links of linksOf(graph, step.relation)) {
    const [ranks, removed] = [random.shuffle(countUp(links.count)), Math.round(step.remove * links.count)];
    const {
      from,
      to,
      notes: shortfall,
    } = unlinkedPairs(graph, links, Math.round(step.add * links.count), random);
    notes.push(...shortfall);
    for (const { at, linkOf, back } of links.sides)
      edges[at] = appendEdges(
        keepEdges(edges[at], (edge) => ranks[linkOf[edge]] >= removed),
        back ? to : from,
        back ? from : to,
      );
  }
  return { graph: { ...graph, edges }, notes };
}
