import { describeResult, isCurrent, keptResult, type ClickHouseCell } from "../../notebook/cells/clickhouse";
import type { Cell } from "../../notebook/cells/registry";
import type { Notebook } from "../../notebook/notebook";
import { InputError, messageOf } from "../../runtime/errors";
import { runQuery } from "./calls";
import { Connection } from "./connection";
import { openSession } from "./session";

/**
 * Runs a notebook's ClickHouse cells afresh at `url`, or without one takes the results that they keep. A cell that
 * fails loses its result, so that nothing is trained on older rows. `errors` are by cell id.
 */
export async function runQueries(notebook: Notebook, url: string | undefined) {
  const connection = url === undefined ? undefined : new Connection(url);
  const files = new Map(notebook.files);
  const errors = new Map<string, string>();

  async function resultOf(cell: ClickHouseCell) {
    if (!connection) {
      if (cell.result && isCurrent(cell)) return cell.result;
      const lack = cell.result ? "Its query has changed since its rows were kept" : "It keeps no rows yet";
      throw new InputError(`${lack}. Say where ClickHouse is, with --clickhouse URL.`);
    }
    const parts: Blob[] = [];
    const result = await runQuery(await openSession(connection), cell, {
      write: (part) => parts.push(new Blob([part])),
    });
    files.set(result.file, new Blob(parts));
    return keptResult(cell, result);
  }

  async function withResult(cell: ClickHouseCell): Promise<Cell> {
    try {
      const result = await resultOf(cell);
      const kept = connection ? "" : `, kept from ${result.time.slice(0, 10)}`;
      for (const note of [`${describeResult(result)}${kept}.`, ...result.notes])
        console.error(`Note: cell "${cell.name}": ${note}`);
      return { ...cell, result };
    } catch (error) {
      errors.set(cell.id, messageOf(error));
      return { ...cell, result: undefined };
    }
  }

  const cells: Cell[] = [];
  for (const cell of notebook.cells) cells.push(cell.kind === "clickhouse" ? await withResult(cell) : cell);
  return { notebook: { ...notebook, cells, files }, errors };
}
