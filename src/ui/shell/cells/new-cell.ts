import { cellKinds, productOf, type Cell, type CellKindName } from "../../../notebook/cells/registry";
import { bestOf, namesOf, sharePresent } from "../../../notebook/reading/likeness";
import { filesBehind } from "../../../notebook/reading/origin";
import { cellNamed } from "../../../notebook/reading/same-steps";
import type { CellState } from "../../../notebook/session";
import { plainIdentifier } from "../../../tables/sql/quote";
import { suggestChart } from "../../cells/chart/suggest-chart";
import { suggestEnds } from "../../cells/graph/suggest-ends";
import { likelyEvents, likelyTable } from "../../cells/linked/likely-table";
import { setupOfQuestion } from "../../cells/question/answer";
import type { NewCell } from "../../store/notebook";

/** The kinds that can be added without a file. */
export type BlankKind = Exclude<CellKindName, "data" | "imported">;

type States = ReadonlyMap<string, CellState>;

const givesData = (cell: Cell) => productOf(cell) === "data";
const givesRows = (cell: Cell) => givesData(cell) || productOf(cell) === "examples";

/** Picks the table that lacks the model's target and has most of its features, or most columns of its training file. */
function tableToPredict(model: Cell, tables: Cell[], states: States): Cell | undefined {
  const outputOf = (cell?: Cell) => cell && states.get(cell.id)?.output;
  const { features = [], targets = [] } = outputOf(model)?.model ?? outputOf(model)?.job?.plan ?? {};
  const trainedOn = model.kind === "model" ? outputOf(cellNamed(tables, model.table))?.origin : undefined;
  function fit(cell: Cell): number {
    const present = namesOf(outputOf(cell)?.table?.columns ?? []);
    if (sharePresent(namesOf(targets), present) > 0) return 0;
    const likeness = filesBehind(trainedOn)
      .slice(0, 1)
      .map(({ table }) => sharePresent(namesOf(table.columns), present));
    return Math.max(sharePresent(namesOf(features), present), ...likeness);
  }
  return bestOf(tables, fit, 0.5);
}

/** A new cell for the place `index`, pointed at the nearest table and model above it, or failing that below. */
export function draftCell(kind: BlankKind, cells: Cell[], index: number, states: States): NewCell {
  const nearest = [...cells.slice(0, index).reverse(), ...cells.slice(index)];
  // Going by what a cell gives, and not only by its output, finds a table that is still loading.
  const table =
    nearest.find((cell) => givesRows(cell) || (productOf(cell) !== "scores" && states.get(cell.id)?.table))
      ?.name ?? "";
  const named = (suffix: string) => (table ? `${table} ${suffix}` : undefined);
  const asked = states.get(cellNamed(cells, table)?.id ?? "")?.output.asked;
  const nearestGraph = nearest.find((cell) => cell.kind === "graph")?.name ?? "";
  switch (kind) {
    case "sql":
      return { kind, name: "query", query: table && `select *\nfrom ${plainIdentifier(table)}` };
    case "clickhouse":
      return { kind, name: "remote", sample: 100_000 };
    case "typed":
      return { kind, name: "my_table", columns: [{ name: "name" }, { name: "value" }], rows: [[], [], []] };
    case "keys":
      return {
        kind,
        tables: cells.filter(givesData).map((cell) => cell.name),
      };
    case "linked": {
      const keys = nearest.find((cell) => states.get(cell.id)?.output.linkage);
      const rows = likelyTable(keys && states.get(keys.id)?.output.linkage);
      return { kind, name: rows ? `${rows} features` : undefined, keys: keys?.name, table: rows };
    }
    case "question": {
      const beside = nearest[0]?.kind === "keys" ? states.get(nearest[0].id)?.output.linkage : undefined;
      const events = (beside && likelyEvents(beside)) ?? table;
      const keys = nearest.find(
        ({ id, kind }) =>
          kind === "keys" && states.get(id)?.output.linkage?.tables.some(({ name }) => name === events),
      );
      return { kind, table: events, keys: keys?.name };
    }
    case "steps":
      return { kind, name: named("shaped"), table };
    case "graph": {
      const edges = nearest.find(givesData);
      const columns = (edges && states.get(edges.id)?.output.table?.columns) ?? [];
      const first = { table: edges?.name, ...suggestEnds(columns.map(({ name }) => name)) };
      return { kind, name: edges && `${edges.name} graph`, source: { kind: "tables", edges: [first] } };
    }
    case "chart": {
      const source = cellNamed(cells, table);
      const columns = (source && states.get(source.id)?.table?.columns) ?? [];
      return { kind, name: named("chart"), table, ...suggestChart(columns) };
    }
    case "cluster":
      return { kind, name: named("segments"), table };
    case "model":
      return {
        kind,
        name: named("model"),
        table,
        ...(asked && { ...setupOfQuestion(asked), model: "boosting" }),
      };
    case "compare":
      return { kind, name: named("leaderboard"), table, ...(asked && setupOfQuestion(asked)) };
    case "forecast": {
      // Another cell's forecasts are seldom what is to be forecast.
      const history = nearest.find(givesData)?.name ?? table;
      return { kind, name: history ? `${history} forecast` : undefined, table: history };
    }
    case "gnn": {
      const graph = cellNamed(cells, nearestGraph);
      const keys =
        graph?.kind === "graph" && graph.source.kind === "keys" && cellNamed(cells, graph.source.keys);
      const question = keys ? states.get(keys.id)?.output.asked : undefined;
      const name = nearestGraph ? `${nearestGraph} net` : undefined;
      return { kind, name, graph: nearestGraph, ...(question && setupOfQuestion(question)) };
    }
    case "predict": {
      const source = nearest.find(
        (cell) =>
          (productOf(cell) === "model" && !states.get(cell.id)?.output.forecaster) ||
          states.get(cell.id)?.output.model,
      );
      const model = source?.name ?? "";
      if (source?.kind === "gnn") return { kind, name: "predictions", model, table: source.graph };
      if (source && states.get(source.id)?.output.model?.predictor.kind === "gnn")
        return { kind, name: "predictions", model, table: nearestGraph };
      const learntFrom = source?.kind === "model" ? cellNamed(cells, source.table) : undefined;
      if (learntFrom && states.get(learntFrom.id)?.output.asked)
        return { kind, name: "predictions", model, table: `${learntFrom.name}.today` };
      // Another cell's predictions are seldom what is to be predicted.
      const tables = nearest.filter(givesRows);
      const rows = (source && tableToPredict(source, tables, states)) ?? tables[0];
      return { kind, name: "predictions", model, table: rows?.name ?? "" };
    }
    default:
      return { kind, ...("table" in cellKinds[kind].schema.shape && { table }) };
  }
}
