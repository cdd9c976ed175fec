import { isNetReport } from "../../../../models/net/report";
import type { NetSnapshot } from "../../../../models/types";
import { trainedIn } from "../../../../notebook/notebook";
import { useNotebook } from "../../../store/notebook";
import { useTraining } from "../../../store/training";

/** A look inside a cell's net: the latest of its run, or else that of its result. */
export function useSnapshot(id: string): Partial<NetSnapshot> | undefined {
  const live = useTraining(({ runs }) => runs[id]?.snapshot);
  const report = useNotebook(({ notebook }) => trainedIn(notebook, id)?.report);
  return live ?? (report && isNetReport(report) ? report : undefined);
}
