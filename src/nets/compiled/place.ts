import { spills } from "./fuse/emit";
import { isLoop, type Step } from "./fuse/schedule";
import type { Node } from "./graph";
import { bytesFor, type Heap } from "./heap";

/** A node whose value replaces a given one after each replay. */
export interface Update {
  value: Node;
  replaces: Node & { kind: "given" };
}

function lastReads(steps: Step[], outputs: Node[]): Map<Node, number> {
  const last = new Map<Node, number>();
  steps.forEach(({ reads }, index) => reads.forEach((node) => last.set(node, index)));
  for (const node of outputs) last.set(node, Infinity);
  return last;
}

/** Whether step `index` may write over `old`: nothing needs it later, and the step reads it only where it writes. */
function canOverwrite(
  old: Node,
  { work, reads, fixed }: Step,
  index: number,
  last: Map<Node, number>,
): boolean {
  if (fixed || (last.get(old) ?? -1) > index) return false;
  if (!reads.has(old)) return true;
  if (!isLoop(work) || spills(work) || work.head?.inputs.includes(old)) return false;
  return work.nodes.every(({ operands }) =>
    operands.every(({ node, access }) => node !== old || access === "each"),
  );
}

/** Gives each stored node an address. A buffer is used again once its last reader has run, which keeps caches warm. */
export function place(
  steps: Step[],
  result: Node,
  updates: Update[],
  heap: Pick<Heap, "reserve" | "store">,
): (node: Node) => number {
  const last = lastReads(steps, [result, ...updates.map(({ value }) => value)]);
  const addresses = new Map<Node, number>();
  const borrowed = new Set<Node>();
  const free = new Map<number, number[]>();

  steps.forEach((step, index) => {
    for (const node of step.writes) {
      const old = updates.find(({ value }) => value === node)?.replaces;
      if (old && canOverwrite(old, step, index, last)) {
        addresses.set(node, old.address);
      } else if (node.fixed) {
        addresses.set(node, heap.reserve(node.size));
      } else {
        addresses.set(node, free.get(bytesFor(node.size))?.pop() ?? heap.reserve(node.size));
        borrowed.add(node);
      }
    }
    for (const node of step.reads) {
      if (last.get(node) !== index || !borrowed.has(node)) continue;
      free.set(bytesFor(node.size), [...(free.get(bytesFor(node.size)) ?? []), addresses.get(node)!]);
    }
  });

  return (node) => {
    if (node.kind === "given") return node.address;
    if (node.kind === "constant" && !addresses.has(node)) addresses.set(node, heap.store(node.values));
    return addresses.get(node)!;
  };
}
