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
