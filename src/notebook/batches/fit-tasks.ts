import { prepareTasks, type Work } from "../../models/tasks";
import { unwatched } from "../../nets/monitor";
import type { TableName } from "../../tables/types";
import type { BatchKind } from "./kind";

const prepared = new WeakMap<Work, ReturnType<typeof prepareTasks>>();

/** The tasks that a fit shares out. The fit takes in their outcomes itself, so there is nothing to merge. */
export const fitTasksBatch: BatchKind<Work> = {
  split: async ({ tasks }) => tasks,
  async work(work, task, services) {
    // A fit reads just one table. It gets a copy of each column, because it may overwrite what it reads.
    const read = async (name: string) => structuredClone(await services.read("" as TableName, name));
    if (!prepared.has(work))
      prepared.set(work, prepareTasks(work, { ...services, read, monitor: unwatched }));
    return (await prepared.get(work)!)(task);
  },
  merge: () => ({ report: undefined }),
};
