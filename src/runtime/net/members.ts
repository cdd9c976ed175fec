import { check, isSize } from "../checks";
import type { StoredLayer } from "./format";

export const MAX_MEMBERS = 32;

/** The first member's weights have their plain names, and the others' a number: `kernel`, `kernel#2`, … */
export const memberKey = (key: string, member: number) => (member > 0 ? `${key}#${member + 1}` : key);

/** For each member, the layers with its own weights under their plain names. */
export function layersByMember(layers: StoredLayer[], members = 1): StoredLayer[][] {
  check(isSize(members) && members <= MAX_MEMBERS, "its number of members is wrong");
  return Array.from({ length: members }, (_, member) =>
    layers.map((layer) => ({
      ...layer,
      weights: Object.fromEntries(
        Object.keys(layer.weights)
          .filter((name) => !/#\d+$/.test(name))
          .map((name) => [name, layer.weights[memberKey(name, member)]]),
      ),
    })),
  );
}
