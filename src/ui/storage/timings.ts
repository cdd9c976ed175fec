import { openDB, type DBSchema } from "idb";
import type { Timing, TimingStore } from "../../nets/backends/platform";

interface Schema extends DBSchema {
  timings: { key: string; value: Timing };
}

const open = () =>
  openDB<Schema>("modelpad-timings", 1, { upgrade: (created) => void created.createObjectStore("timings") });

/** How fast each backend was, by size of net. Trainers use it directly. */
export const timingStore: TimingStore = {
  async get(size) {
    const database = await open();
    return database.get("timings", size).finally(() => database.close());
  },
  async set(size, timing) {
    const database = await open();
    await database.put("timings", timing, size).finally(() => database.close());
  },
};
