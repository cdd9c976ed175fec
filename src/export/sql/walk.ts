import { UNKNOWN } from "../../runtime/trees/format";
import type { Walk } from "../program/walk";
import type { Context } from "./columns";

/** Takes all of a row's walkers down one tier at a time, and gives the list of sums. */
export function walkInLists({ sql, plan }: Context, slots: string, width: number, walk: Walk): string {
  const { roots, tiers, maskSlots, amounts } = walk;
  const [zero, half] = [0, 0.5].map(sql.number);
  let nodes = sql.integers(roots);
  let weights: string | undefined;
  for (const tier of tiers) {
    const [slot, first, second] = [tier.slot, tier.first, tier.second].map(sql.integers);
    const cuts = sql.numbers(tier.cut);
    const valueAt = (node: string) => sql.at(slots, sql.at(slot, node));
    const advance = (node: string, x: string) => {
      const cut = sql.at(cuts, node);
      const test = tier.slot.some((place) => place <= maskSlots)
        ? sql.choose(
            `${sql.at(slot, node)} <= ${maskSlots}`,
            `${x} * ${cut} - floor(${x} * ${cut}) >= ${half}`,
            `${x} > ${cut}`,
          )
        : `${x} > ${cut}`;
      return sql.choose(`${node} > 0`, sql.choose(test, sql.at(second, node), sql.at(first, node)), node);
    };
    if (!tier.share.some(Boolean)) {
      nodes = plan.bind(sql.map([nodes], (node) => advance(node, valueAt(node))));
      continue;
    }
    const shares = plan.bind(
      sql.map([nodes], (node) =>
        sql.choose(
          `${node} > 0 AND ${valueAt(node)} = ${UNKNOWN}`,
          sql.at(sql.numbers(tier.share), node),
          zero,
        ),
      ),
    );
    const parting = (list: string) => sql.filter([list, shares], (_, share) => `${share} > 0`);
    const weighted = (part: (share: string) => string) =>
      weights
        ? sql.map([shares, weights], (share, weight) => `${weight} * ${part(share)}`)
        : sql.map([shares], part);
    const [staying, leaving] = [weighted((share) => `(1 - ${share})`), weighted((share) => share)];
    weights = plan.bind(sql.concat([staying, parting(leaving)]));
    nodes = plan.bind(
      sql.concat([
        sql.map([nodes], (node) => advance(node, valueAt(node))),
        sql.map([parting(nodes)], (node) => sql.at(second, node)),
      ]),
    );
  }
  plan.listed = Math.max(plan.listed, roots.length * (width + 3 * tiers.length));
  return sql.list(
    amounts.map((own) =>
      sql.sum(
        sql.map(weights ? [nodes, weights] : [nodes], (node, weight) =>
          [sql.at(sql.numbers(own), `-${node}`), ...(weight ? [weight] : [])].join(" * "),
        ),
      ),
    ),
  );
}
