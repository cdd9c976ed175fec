import type { Link } from "./edits";
import type { Places } from "./geometry";

const DIRECTIONS: Record<string, { along: "x" | "y"; across: "x" | "y"; sign: number }> = {
  ArrowLeft: { along: "x", across: "y", sign: -1 },
  ArrowRight: { along: "x", across: "y", sign: 1 },
  ArrowUp: { along: "y", across: "x", sign: -1 },
  ArrowDown: { along: "y", across: "x", sign: 1 },
};

export const isArrow = (key: string) => key in DIRECTIONS;

/** The nearest layer in an arrow key's direction. Left and right follow a connection where there is one. */
export function neighbourOf(places: Places, links: Link[], name: string, key: string): string | undefined {
  const { along, across, sign } = DIRECTIONS[key];
  const here = places.get(name)!;
  const ahead = [...places]
    .map(([other, place]) => ({
      other,
      forward: sign * (place[along] - here[along]),
      aside: Math.abs(place[across] - here[across]),
    }))
    .filter(({ forward }) => forward > 20)
    .sort((a, b) => a.forward + a.aside - (b.forward + b.aside))
    .map(({ other }) => other);
  if (along === "y") return ahead[0];
  const linked = links.flatMap(({ from, to }) =>
    sign > 0 ? (from === name ? to : []) : to === name ? from : [],
  );
  return ahead.find((other) => linked.includes(other)) ?? linked[0] ?? ahead[0];
}
