import type { CallNode, Graph, MapNode, Node } from "../graph";
import type { Loop } from "./emit";

export interface Step {
  work: Loop | CallNode;
  /** The nodes it takes from memory, and those it puts there. */
  reads: Set<Node>;
  writes: Node[];
  fixed: boolean;
}

interface Slot {
  /** The id of its last node. */
  place: number;
  work: Loop | CallNode;
  fixed: boolean;
}

export const isLoop = (work: Step["work"]): work is Loop => "nodes" in work;

function canJoin(node: MapNode, { work, fixed }: Slot, users: Node[]): boolean {
  if (!isLoop(work) || fixed !== node.fixed || work.nodes[0].size !== node.size) return false;
  if (node.period && work.period && node.period !== work.period) return false;
  const inStep = ({ operands }: MapNode) =>
    operands.every((each) => each.node !== node || each.access === "each");
  return users.every((user) => inStep(user as MapNode));
}

/**
 * Orders the nodes that `outputs` depend on, and fuses element-wise ones into loops. Going backwards, each such node
 * joins the loop of its first user: its inputs are ready by then, and its other users come later.
 */
export function schedule(graph: Graph, outputs: Node[]): Step[] {
  const users = new Map<Node, Node[]>(outputs.map((node) => [node, []]));
  const slots = new Map<Node, Slot>();

  for (const node of graph.nodes.toReversed()) {
    const own = users.get(node);
    if (!own || (node.kind !== "map" && node.kind !== "call")) continue;
    for (const input of node.inputs) users.set(input, [...(users.get(input) ?? []), node]);
    if (node.kind === "call") {
      slots.set(node, { place: node.id, work: node, fixed: node.fixed });
      continue;
    }
    const first = own.map((user) => slots.get(user)!).sort((a, b) => a.place - b.place)[0];
    const firstUsers = own.filter((user) => slots.get(user) === first);
    const joins = first !== undefined && canJoin(node, first, firstUsers);
    const slot = joins
      ? first
      : { place: node.id, work: { nodes: [], stored: new Set<Node>() }, fixed: node.fixed };
    const loop = slot.work as Loop;
    loop.nodes.unshift(node);
    loop.period ??= node.period;
    if (!joins || firstUsers.length < own.length || outputs.includes(node)) loop.stored.add(node);
    slots.set(node, slot);
  }

  return [...new Set(slots.values())]
    .sort((a, b) => a.place - b.place)
    .map(({ work, fixed }) => {
      const members = new Set<Node>(isLoop(work) ? work.nodes : [work]);
      const reads = new Set(
        [...members].flatMap(({ inputs }) => inputs).filter((input) => !members.has(input)),
      );
      return { work, reads, writes: isLoop(work) ? [...work.stored] : [work], fixed };
    });
}
