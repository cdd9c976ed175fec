import { InputError, messageOf } from "../runtime/errors";
import type { CellOutput, RunContext } from "./cells/kind";
import { kindOfCell, type Cell } from "./cells/registry";
import { cellOf, sameName } from "./names";
import { findFile, type Notebook } from "./notebook";

export type Engines = Pick<RunContext, "tables" | "predict" | "math" | "graph" | "cluster" | "abandoned">;

export interface Outcome {
  /** `todo` waits for the user, and `blocked` for another cell. */
  status: "ready" | "error" | "todo" | "blocked" | "stopped";
  /**
   * Set if the cell will not run again until it is edited or the user asks, because it was stopped or the engine died
   * during its run.
   */
  held?: boolean;
  /** Why it is not ready. */
  message?: string;
  output: CellOutput;
}

/** An input is fine in itself but has nothing to give until the user trains it. */
class Untrained extends Error {}

export const tablesOf = ({ table, parts = [] }: CellOutput) => (table ? [table, ...parts] : parts);

function contextFor(
  cell: Cell,
  inputs: Map<Cell, Outcome>,
  notebook: Notebook,
  engines: Engines,
): RunContext {
  function outputOf(name: string): CellOutput {
    const output = [...inputs].find(([input]) => sameName(input.name, name))?.[1].output;
    if (!output) throw new InputError(`No cell is called "${name}". Choose another.`);
    if (output.job && !output.model) throw new Untrained(`Waiting for "${name}" to be trained.`);
    if (output.batch && tablesOf(output).length === 0)
      throw new Untrained(`Waiting for "${name}" to be run.`);
    return output;
  }
  const fail = (message: string): never => {
    throw new InputError(message);
  };
  return {
    ...engines,
    trained: notebook.trained.get(cell.id),
    table: (name) =>
      tablesOf(outputOf(cellOf(name))).find((table) => sameName(table.name, name)) ??
      fail(`"${name}" is not a table.`),
    output: (name) =>
      [...inputs.keys()].some((input) => sameName(input.name, name)) ? outputOf(name) : undefined,
    model(name) {
      const { model, partModels = [], whyNoModel } = outputOf(cellOf(name));
      const found =
        name === cellOf(name) ? model : partModels.find((part) => sameName(part.name, name))?.model;
      const cure = whyNoModel ? ` ${whyNoModel}` : "";
      return found ?? fail(`"${name}" is not a model.${cure}`);
    },
    file: (name) =>
      findFile(notebook, name) ?? fail(`The file "${name}" is not in this notebook. Drop it on the page.`),
  };
}

/** Passes on the warnings of a cell's inputs, and hands them to whatever it trains. */
function withWarnings(output: CellOutput, inputs: Iterable<Outcome>): CellOutput {
  const inherited = [...inputs].flatMap((input) => input.output.warnings ?? []);
  const warnings = [...new Set([...inherited, ...(output.warnings ?? [])])];
  if (warnings.length === 0) return output;
  const { job, batch } = output;
  return {
    ...output,
    warnings,
    ...(job && { job: { ...job, warnings } }),
    ...(batch?.kind === "compare" && { batch: { ...batch, job: { ...batch.job, warnings } } }),
  };
}

/** Runs one cell, given the outcomes of those it reads. It never throws. */
export async function runCell(
  cell: Cell,
  inputs: Map<Cell, Outcome>,
  notebook: Notebook,
  engines: Engines,
): Promise<Outcome> {
  const [broken] = [...inputs].find(([, outcome]) => outcome.status !== "ready") ?? [];
  if (broken) return { status: "blocked", message: `Waiting for "${broken.name}".`, output: {} };
  try {
    const own = await kindOfCell(cell).run(cell, contextFor(cell, inputs, notebook, engines));
    const output = withWarnings(own, inputs.values());
    if (output.error) return { status: "error", message: output.error, output };
    if (output.todo) return { status: "todo", message: output.todo, output };
    return { status: "ready", output };
  } catch (error) {
    return {
      status: error instanceof Untrained ? "blocked" : "error",
      message: messageOf(error),
      output: {},
    };
  }
}
