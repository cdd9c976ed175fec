import { create } from "zustand";

/** A file that has just been dropped: the name that it came with, and the ids of the data cells there before it. */
export interface Arrival {
  fileName: string;
  earlier: string[];
}

/**
 * The files that have just been dropped, by the id of their cell. Each stays until the user says what the file is for.
 * They are not stored.
 */
export const useArrivals = create<Record<string, Arrival | undefined>>(() => ({}));

export const setArrival = (id: string, arrival: Arrival | undefined) =>
  useArrivals.setState({ [id]: arrival });

/** For tables that were dropped together: the ids of all their cells, under the id of the first. */
export const useCompanions = create<Record<string, string[] | undefined>>(() => ({}));

export const setCompanions = (id: string, ids: string[] | undefined) => useCompanions.setState({ [id]: ids });
