import { fromBase64 } from "../../../notebook/base64";
import { keptResult } from "../../../notebook/cells/clickhouse";
import { messageOf } from "../../../runtime/errors";
import { addFile, currentNotebook, updateCell, useNotebook } from "../../store/notebook";
import { useQueries, type QueryRun } from "../../store/queries";
import { call } from "./call";

/** Runs a ClickHouse cell's query, and keeps its rows. Unless all of them come, the cell stays as it was. */
export async function runQuery(id: string) {
  const cell = currentNotebook().cells.find((each) => each.id === id);
  if (cell?.kind !== "clickhouse" || useQueries.getState()[id]?.stop) return;
  const show = (run?: QueryRun) => useQueries.setState({ [id]: run });
  const control = new AbortController();
  const stop = () => control.abort();
  const notebookId = useNotebook.getState().id;
  const unsubscribe = useNotebook.subscribe((now) => {
    if (now.id !== notebookId || !now.notebook.cells.some((each) => each.id === id)) stop();
  });
  show({ stop });
  try {
    const { query, sample, seed } = cell;
    const parts: Blob[] = [];
    const result = await call("query", { query, sample, seed }, control.signal, ({ progress, base64 }) => {
      if (progress) show({ stop, progress });
      if (base64) parts.push(new Blob([fromBase64(base64)!]));
    });
    const content = new Blob(parts);
    const isKept = currentNotebook().files.get(result.file)?.size === content.size;
    const file = isKept ? result.file : addFile(result.file, content);
    updateCell(id, { result: keptResult(cell, { ...result, file }) });
    show(undefined);
  } catch (error) {
    show(control.signal.aborted ? { wasStopped: true } : { error: messageOf(error) });
  } finally {
    unsubscribe();
  }
}
