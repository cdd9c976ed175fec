import { UNKNOWN } from "../../runtime/trees/format";
import type { Tier, Walk } from "../program/walk";
import type { Context } from "./columns";

/**
 * Takes all of a row's walkers down one tier at a time, and gives the list of sums. Where rows can be divided, a walker
 * is its node plus half its weight, so that one list holds both. That keeps about eleven digits of the weight.
 */
export function walkInLists({ sql, plan }: Context, slots: string, width: number, walk: Walk): string {
  const { roots, tiers, maskSlots, amounts } = walk;
  const isWeighted = tiers.some(({ share }) => share.some(Boolean));
  const nodeOf = (walker: string) => (isWeighted ? sql.toInteger(`floor(${walker})`) : walker);
  const halfWeightOf = (walker: string) => `(${walker} - floor(${walker}))`;

  function descend(walkers: string, tier: Tier): string {
    const field = (table: string) => (walker: string) => sql.at(table, nodeOf(walker));
    const [slot, first, second] = [tier.slot, tier.first, tier.second].map(sql.integers).map(field);
    const cut = field(sql.numbers(tier.cut));
    const x = (walker: string) => sql.at(slots, slot(walker));
    function takesSecond(walker: string) {
      const [isAbove, bits] = [`${x(walker)} > ${cut(walker)}`, `${x(walker)} * ${cut(walker)}`];
      if (tier.slot.every((place) => place > maskSlots)) return isAbove;
      return sql.choose(`${slot(walker)} <= ${maskSlots}`, `${bits} - floor(${bits}) >= 0.5`, isAbove);
    }
    const advance = (list: string, kept: (walker: string) => string) =>
      sql.map([list], (walker) => {
        const next = sql.choose(takesSecond(walker), second(walker), first(walker));
        return sql.choose(`${walker} > 0`, isWeighted ? `${next} + ${kept(walker)}` : next, walker);
      });
    if (!tier.share.some(Boolean)) return advance(walkers, halfWeightOf);

    const share = field(sql.numbers(tier.share));
    const isUnknown = (walker: string) => `${x(walker)} = ${UNKNOWN}`;
    return sql.using(walkers, (list) => {
      const parting = sql.filter(
        [list],
        (walker) => `${walker} > 0 AND ${isUnknown(walker)} AND ${share(walker)} > 0`,
      );
      return sql.concat([
        advance(
          list,
          (walker) => `${halfWeightOf(walker)} * (1 - ${sql.choose(isUnknown(walker), share(walker), "0")})`,
        ),
        sql.map([parting], (walker) => `${second(walker)} + ${halfWeightOf(walker)} * ${share(walker)}`),
      ]);
    });
  }

  plan.listed = Math.max(plan.listed, roots.length * (width + 20));
  const start = isWeighted ? sql.numbers(roots.map((root) => root + 0.5)) : sql.integers(roots);
  const amountOf = (own: number[]) => (walker: string) =>
    sql.at(sql.numbers(own), `-${nodeOf(walker)}`) + (isWeighted ? ` * (2 * ${halfWeightOf(walker)})` : "");
  return sql.using(tiers.reduce(descend, start), (leaves) =>
    sql.list(amounts.map((own) => sql.sum(sql.map([leaves], amountOf(own))))),
  );
}
