import { kindOfLayer, type Layer } from "../../nets/all-layers";
import type { GraphFacts } from "../../nets/graph/facts";
import type { Shape } from "../../nets/layers/kind";
import { isPlainLayer, kindOfPlainLayer } from "../../nets/layers/registry";
import type { Layout } from "../../nets/layout";
import { INPUT, OUTPUT } from "../../nets/wiring";
import { plural } from "../../runtime/errors";
import { formatCount } from "../format";

/** What the canvas says about a layer, or about the input. */
export interface Card {
  name: string;
  title: string;
  help: string;
  summary: string;
  tone: "end" | ReturnType<typeof toneOf>;
  inputs: string[];
  shape: string | undefined;
  parameters: number;
  used: boolean;
  problem?: string;
}

export const UNUSED = "Unused: no path to the output.";

const formatShape = (shape: Shape) => shape.map(formatCount).join("×");

const WEIGHTLESS: Layer["kind"][] = ["propagate", "pool", "broadcast"];

/** Colour follows from what a kind does, so a new kind needs none of its own. */
export function toneOf(kind: Layer["kind"]) {
  const layer = { kind };
  if (!isPlainLayer(layer)) return WEIGHTLESS.includes(kind) ? "merge" : "learns";
  const { merges, weights } = kindOfPlainLayer(layer);
  return merges ? "merge" : weights ? "learns" : "plain";
}

function graphInputHelp({ nodes }: GraphFacts): string {
  const sizes = nodes.map(
    ({ type, width, embedding }) => `${type}: ${embedding ? `${embedding}, learnt` : formatCount(width)}`,
  );
  return `The features of each node, turned into numbers (${sizes.join("; ")}).`;
}

export function cardsOf(layout: Layout, inputLabel: string, outputLabel: string, graph?: GraphFacts): Card[] {
  const input: Card = {
    name: INPUT,
    title: "Input",
    help: graph
      ? graphInputHelp(graph)
      : "The features of a row, turned into numbers. A text column takes one for each of its values.",
    summary: inputLabel,
    tone: "end",
    inputs: [],
    shape: formatShape(layout.inputShape),
    parameters: 0,
    used: true,
  };
  const layers = layout.layers.map(({ layer, shape, parameters, used, problem }): Card => {
    const kind = kindOfLayer(layer);
    const { name, inputs } = layer;
    const facts = { name, inputs, shape: shape && formatShape(shape), parameters, used, problem };
    return name === OUTPUT
      ? {
          ...facts,
          title: "Output",
          help:
            graph?.level === "link"
              ? "Multiplies the vectors of a pair's two nodes, and scores that with a dense layer."
              : "A dense layer whose size follows from the target.",
          summary: outputLabel,
          tone: "end",
        }
      : {
          ...facts,
          title: kind.label,
          help: kind.help,
          summary: kind.summary(layer),
          tone: toneOf(layer.kind),
        };
  });
  return [input, ...layers];
}

export const measuresOf = ({ shape, parameters }: Card) =>
  shape ? `Shape ${shape}, ${plural(parameters, "parameter")}` : "Shape unknown";

/** All that a box and its connections show, for a screen reader. */
export const spokenLabelOf = (card: Card) =>
  [
    `${card.name}: ${card.tone === "end" ? "" : `${card.title}, `}${card.summary}.`,
    card.inputs.length > 0 && `Takes ${card.inputs.join(" and ")}.`,
    `${measuresOf(card)}.`,
    card.problem,
    !card.used && UNUSED,
  ]
    .filter(Boolean)
    .join(" ");
