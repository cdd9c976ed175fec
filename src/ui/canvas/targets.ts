import type { Link } from "./edits";
import { cornerOf, layerAt, type Places, type Point } from "./geometry";
import { distanceTo, routeBetween } from "./routes";
import type { Spot } from "./use-editor";

const REACH = 36;

export const linkId = ({ from, to }: Link) => JSON.stringify([from, to]);

export const routeOf = (places: Places, { from, to }: Link) =>
  routeBetween(places.get(from)!, places.get(to)!, [...places.values()]);

export function linkNear(places: Places, links: Link[], point: Point): Link | undefined {
  return links
    .map((link) => ({ link, distance: distanceTo(routeOf(places, link), point) }))
    .filter(({ distance }) => distance < REACH)
    .sort((a, b) => a.distance - b.distance)[0]?.link;
}

/** Where a new layer goes if it is dropped at a point. */
export function spotAt(places: Places, links: Link[], point: Point): Spot {
  const after = layerAt(places, point, -8);
  if (after !== undefined) return { after };
  const link = linkNear(places, links, point);
  return link ? { link } : { at: cornerOf(point) };
}
