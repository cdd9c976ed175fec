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

function membersOf(work: Step["work"]): Node[] {
  if (!isLoop(work)) return [work];
  return work.head ? [work.head, ...work.nodes] : work.nodes;
}

function readsOf(work: Step["work"]): Set<Node> {
  const members = new Set(membersOf(work));
  return new Set([...members].flatMap(({ inputs }) => inputs).filter((input) => !members.has(input)));
}

const periodsAgree = (a?: number, b?: number) => !a || !b || a === b;

/** Whether `users` read each value of `node` only at its own position. */
const readInStep = (node: Node, users: MapNode[]) =>
  users.every(({ operands }) => operands.every((each) => each.node !== node || each.access === "each"));

function canJoin(node: MapNode, { work, fixed }: Slot, users: Node[]): boolean {
  if (!isLoop(work) || fixed !== node.fixed || work.nodes[0].size !== node.size) return false;
  return periodsAgree(node.period, work.period) && readInStep(node, users as MapNode[]);
}

/**
 * Going backwards, each element-wise node joins the loop of its first user: its inputs are ready by then, and its other
 * users come later.
 */
function formLoops(graph: Graph, outputs: Node[]): Slot[] {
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
    const slot =
      first && canJoin(node, first, firstUsers)
        ? first
        : { place: node.id, work: { nodes: [], stored: new Set<Node>() }, fixed: node.fixed };
    const loop = slot.work as Loop;
    loop.nodes.unshift(node);
    loop.period ??= node.period;
    slots.set(node, slot);
  }
  return [...new Set(slots.values())].sort((a, b) => Number(b.fixed) - Number(a.fixed) || a.place - b.place);
}

type CanLead = (call: CallNode) => boolean;

/** `earlier` with `loop` run at its end, if they go through their values in step. */
function extended(earlier: Step["work"], loop: Loop, canLead: CanLead): Loop | undefined {
  const members = membersOf(earlier);
  if (members[0].size !== loop.nodes[0].size) return undefined;
  if (!members.every((node) => readInStep(node, loop.nodes))) return undefined;
  if (!isLoop(earlier)) return canLead(earlier) ? { ...loop, head: earlier } : undefined;
  if (!periodsAgree(earlier.period, loop.period)) return undefined;
  return { ...earlier, nodes: [...earlier.nodes, ...loop.nodes], period: earlier.period ?? loop.period };
}

/** Going forwards, each loop joins the step that makes the last of its inputs. So a weight and its slots change in one pass. */
function mergeLoops(slots: Slot[], canLead: CanLead): Slot[] {
  const merged: Slot[] = [];
  const madeAt = new Map<Node, number>();
  for (const slot of slots) {
    const { work, fixed } = slot;
    const last = [...readsOf(work)].reduce((at, node) => Math.max(at, madeAt.get(node) ?? -1), -1);
    const both = isLoop(work) && merged[last]?.fixed === fixed && extended(merged[last].work, work, canLead);
    if (both) merged[last].work = both;
    else merged.push(slot);
    for (const node of membersOf(work)) madeAt.set(node, both ? last : merged.length - 1);
  }
  return merged;
}

/**
 * Orders the nodes that `outputs` depend on, fixed ones first, and fuses element-wise ones into loops. `canLead` says
 * which other operations may be the head of a loop.
 */
export function schedule(graph: Graph, outputs: Node[], canLead: CanLead = () => false): Step[] {
  const slots = mergeLoops(formLoops(graph, outputs), canLead);
  const reads = slots.map(({ work }) => readsOf(work));
  const needed = new Set([...outputs, ...reads.flatMap((nodes) => [...nodes])]);
  return slots.map(({ work, fixed }, at) => {
    const writes = membersOf(work).filter((node) => needed.has(node));
    return {
      work: isLoop(work) ? { ...work, stored: new Set(writes) } : work,
      reads: reads[at],
      writes,
      fixed,
    };
  });
}
