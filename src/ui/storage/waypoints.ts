import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import type { Waypoint } from "../../models/waypoint";
import { under } from "./database";

// A database of its own, which trainers write to directly: a large net would stall the page on its way through.

/** A notebook's id and a cell's. */
export type Place = [notebook: string, cell: string];
type Key = [...Place, slot: string];

/** The slot of the checkpoint that an interrupted run goes on from. */
export const LATEST = "latest";

export interface WaypointSummary {
  slot: string;
  savedAt: number;
  epoch: number;
  iteration: number;
  loss?: number;
  validationLoss?: number;
}

/** A run that has begun and not ended. */
export interface OpenRun {
  id: string;
  /** The cell's signature when the run began. Once that changes, the run cannot be finished as it was begun. */
  signature: string;
  /** The waypoint that it began at. */
  from?: string;
  /** Set while it is being resumed and has got no further, so that a run that kills the tab is not tried for ever. */
  retried?: boolean;
}

interface Schema extends DBSchema {
  runs: { key: Place; value: OpenRun };
  summaries: { key: Key; value: WaypointSummary };
  waypoints: { key: Key; value: Waypoint };
}

const STORES = ["runs", "summaries", "waypoints"] as const;

/** Opens for each use, so that it never holds up a newer version in another tab. */
async function using<Result>(work: (database: IDBPDatabase<Schema>) => Promise<Result>): Promise<Result> {
  const database = await openDB<Schema>("modelpad-waypoints", 1, {
    upgrade: (created) => STORES.forEach((store) => created.createObjectStore(store)),
  });
  return work(database).finally(() => database.close());
}

/** One transaction over all the stores. */
function changing(work: (stores: ReturnType<typeof storesOf>) => Promise<unknown>) {
  return using(async (database) => {
    const stores = storesOf(database);
    await Promise.all([work(stores), stores.done]);
  });
}

function storesOf(database: IDBPDatabase<Schema>) {
  const transaction = database.transaction(STORES, "readwrite");
  return {
    runs: transaction.objectStore("runs"),
    summaries: transaction.objectStore("summaries"),
    waypoints: transaction.objectStore("waypoints"),
    done: transaction.done,
  };
}

const newestFirst = (summaries: WaypointSummary[]) =>
  summaries.sort((a, b) => b.savedAt - a.savedAt || b.iteration - a.iteration);

export const listWaypoints = (place: Place) =>
  using(async (database) => newestFirst(await database.getAll("summaries", under(...place))));

export const readWaypoint = (place: Place, slot: string) =>
  using((database) => database.get("waypoints", [...place, slot]));

/** Keeps the `most` newest. */
export function addWaypoint(place: Place, run: string, waypoint: Waypoint, most: number) {
  const { epoch, row, rows, iteration, history, steps } = waypoint.checkpoint;
  const { loss, validationLoss } = (history.latest?.iteration === iteration ? history : steps).latest ?? {};
  const slot = `${run}-${iteration}`;
  const summary = { slot, savedAt: Date.now(), epoch: epoch + row / rows, iteration, loss, validationLoss };
  return changing(async ({ summaries, waypoints }) => {
    await Promise.all([waypoints.put(waypoint, [...place, slot]), summaries.put(summary, [...place, slot])]);
    for (const old of newestFirst(await summaries.getAll(under(...place))).slice(most))
      await Promise.all([summaries.delete([...place, old.slot]), waypoints.delete([...place, old.slot])]);
  });
}

export const readOpenRun = (place: Place) => using((database) => database.get("runs", place));

/** A run with a new id drops the checkpoint of the one before. */
export const openRun = (place: Place, run: OpenRun) =>
  changing(async ({ runs, waypoints }) => {
    if ((await runs.get(place))?.id !== run.id) await waypoints.delete([...place, LATEST]);
    await runs.put(run, place);
  });

export const advanceRun = (place: Place, id: string, waypoint: Waypoint) =>
  changing(async ({ runs, waypoints }) => {
    const run = await runs.get(place);
    if (run?.id === id)
      await Promise.all([
        waypoints.put(waypoint, [...place, LATEST]),
        runs.put({ ...run, retried: false }, place),
      ]);
  });

export const closeRun = (place: Place) =>
  changing(({ runs, waypoints }) => Promise.all([runs.delete(place), waypoints.delete([...place, LATEST])]));

/** Removes all that is kept for a notebook's cells, except those named. */
export const sweepWaypoints = (notebook: string, keptCells: string[] = []) =>
  changing(async ({ runs, summaries, waypoints }) => {
    const keys = [
      ...(await runs.getAllKeys(under(notebook))),
      ...(await summaries.getAllKeys(under(notebook))),
    ];
    for (const cell of new Set(keys.map((key) => key[1]))) {
      if (!keptCells.includes(cell))
        await Promise.all([runs, summaries, waypoints].map((store) => store.delete(under(notebook, cell))));
    }
  });
