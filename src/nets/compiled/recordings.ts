import type { Feed } from "../backends/executor";
import type { Routine } from "../program";

const shapesOf = (count: number, feed?: Feed) =>
  feed ? `${count} ${Object.values(feed).map(({ shape }) => shape)}` : count;

/** What an executor has recorded: each routine once for each size of batch. */
export class Recordings<Replay> {
  private readonly known = new Map<Routine, Map<number | string, Replay>>();

  constructor(
    private readonly record: (routine: Routine, count: number, scalars: string[], feed: Feed) => Replay,
  ) {}

  of(routine: Routine, count: number, scalars: Record<string, number>, feed?: Feed): Replay {
    if (!this.known.has(routine)) this.known.set(routine, new Map());
    const [replays, key] = [this.known.get(routine)!, shapesOf(count, feed)];
    if (!replays.has(key)) replays.set(key, this.record(routine, count, Object.keys(scalars), feed ?? {}));
    return replays.get(key)!;
  }
}
