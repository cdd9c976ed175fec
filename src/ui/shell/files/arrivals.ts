import { create } from "zustand";

/** A file that has just been dropped: the name that it came with, and the ids of the data cells there before it. */
export interface Arrival {
  fileName: string;
  earlier: string[];
}

/** By the id of the file's cell, until the user says what the file is for. They are not stored. */
export const useArrivals = create<Record<string, Arrival | undefined>>(() => ({}));

export const setArrival = (id: string, arrival: Arrival | undefined) =>
  useArrivals.setState({ [id]: arrival });

/** By the id of the first of several tables that were dropped together: the ids of them all. */
export const useCompanions = create<Record<string, string[] | undefined>>(() => ({}));

export const setCompanions = (id: string, ids: string[] | undefined) => useCompanions.setState({ [id]: ids });
