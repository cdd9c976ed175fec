import { deriveSeed } from "../numeric/random";
import { memberKey } from "../runtime/net/members";
import type { Executor } from "./backends/executor";
import type { NetTask, State } from "./task";

// A net's members are copies that differ in their weights and rows. They take turns on one executor, so that all
// replay one recording, and a `State` holds them all, under the keys that `memberKey` gives.

export const membersOf = ({ members }: { members: number }) => [...Array(members).keys()];

/** The first member is the net that would be trained alone. */
export const memberSeed = (seed: number, member: number) =>
  member > 0 ? deriveSeed(seed, "member", member) : seed;

export const memberRows = ({ rows }: Pick<NetTask, "rows">, member: number) => rows.members?.[member] ?? rows;

/** What one member has of `state`, under the plain keys. */
export const memberState = (state: State, keys: string[], member: number): State =>
  Object.fromEntries(
    keys.flatMap((key) => (state[memberKey(key, member)] ? [[key, state[memberKey(key, member)]]] : [])),
  );

/** One record of each member's entries. */
export const joinMembers = <Value>(each: Record<string, Value>[]): Record<string, Value> =>
  Object.fromEntries(
    each.flatMap((own, member) => Object.entries(own).map(([key, value]) => [memberKey(key, member), value])),
  );

export async function readMembers(executor: Executor, settings: { members: number }, keys: string[]) {
  const states: State[] = [];
  for (const member of membersOf(settings)) {
    executor.select(member);
    states.push(await executor.read(keys));
  }
  return joinMembers(states);
}

export function writeMembers(
  executor: Executor,
  settings: { members: number },
  keys: string[],
  state: State,
) {
  for (const member of membersOf(settings)) {
    executor.select(member);
    executor.write(memberState(state, keys, member));
  }
}
