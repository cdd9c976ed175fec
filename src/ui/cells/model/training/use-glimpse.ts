import { isNetReport } from "../../../../models/net/report";
import type { NetGlimpse } from "../../../../models/types";
import { trainedIn } from "../../../../notebook/notebook";
import { useNotebook } from "../../../store/notebook";
import { useTraining } from "../../../store/training";

/** A look inside a cell's net: the latest of its run, or else that of its result. */
export function useGlimpse(id: string): Partial<NetGlimpse> | undefined {
  const live = useTraining(({ runs }) => runs[id]?.glimpse);
  const report = useNotebook(({ notebook }) => trainedIn(notebook, id)?.report);
  return live ?? (report && isNetReport(report) ? report : undefined);
}
