import type { BatchResult } from "../../../notebook/batches/kind";
import { useBatches } from "../../store/batches";
import { useNotebook } from "../../store/notebook";

/** A cell's result: what its run has so far, or else what was kept of the last one. */
export function useBatchResult<Result extends BatchResult>(id: string) {
  const running = useBatches(({ runs }) => runs[id] !== undefined);
  const soFar = useBatches(({ runs }) => runs[id]?.soFar);
  const kept = useNotebook(({ notebook }) => notebook.trained.get(id));
  return { running, result: (soFar ?? kept) as Result | undefined };
}
