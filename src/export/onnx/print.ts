import { MISSING } from "../../runtime/trees/format";
import { widthOf, type Expr, type ModelColumn, type Step } from "../program/expr";
import { positionIn, readLevel, readTerms, type InputKind, type OnnxInput } from "./columns";
import type { Graph } from "./graph";
import { walkTrees } from "./walk";
import { convolve, pool } from "./windows";

const OPERATORS = {
  "-": "Sub",
  "*": "Mul",
  "/": "Div",
  ">": "Greater",
  ">=": "GreaterOrEqual",
  "=": "Equal",
  and: "And",
  or: "Or",
  if: "Where",
  min: "Min",
  max: "Max",
  pow: "Pow",
  abs: "Abs",
  sqrt: "Sqrt",
  exp: "Exp",
  log: "Log",
  sin: "Sin",
};

/** A function that adds an expression to the graph, as a matrix with a line for each row. */
export function preparePrinter(graph: Graph, inputs: OnnxInput[]): (expr: Expr) => string {
  const printed = new Map<Step, string>();
  const inputOf = ({ name }: ModelColumn, ...kinds: InputKind[]) =>
    inputs.find(({ column, kind }) => column === name && kinds.includes(kind))!.name;
  const forEachRow = (expr: Expr) =>
    typeof expr === "number" ? graph.op("Expand", [print(expr), graph.shape(1)]) : print(expr);

  function write(step: Step): string {
    const args = step.op === "join" ? step.args.map(forEachRow) : step.args.map(print);
    const [x] = args;
    const width = step.width ?? 1;
    switch (step.op) {
      case "+":
        return args.reduce((sum, term) => graph.op("Add", [sum, term]));
      case "floor":
        return graph.floor(x);
      case "fround":
        return graph.cast(graph.cast(x, "float"), "double");
      case "among":
        return graph.op("Greater", [positionIn(graph, x, step.values), graph.number(0)]);
      case "number": {
        const given = inputOf(step.column, "number", "time");
        const isFinite = graph.op("Less", [graph.op("Abs", [given]), graph.number(Infinity)]);
        return graph.op("Where", [isFinite, given, graph.number(MISSING)]);
      }
      case "level":
        return readLevel(graph, inputOf(step.column, "text"), step.column, step.levels);
      case "length":
        return inputOf(step.column, "length");
      case "terms":
        return readTerms(graph, inputOf(step.column, "words"), step.vocabulary, step.scores);
      case "position":
        return positionIn(graph, x, step.values);
      case "lookup":
        return graph.gather(graph.numbers(step.values), graph.cast(x, "int64"));
      case "constants":
        return graph.numbers(step.values, [1, width]);
      case "join":
        return graph.op("Concat", args, { axis: 1 });
      case "sum":
        return graph.op("ReduceSum", [x, graph.integers([1])]);
      case "at":
        return graph.gather(x, graph.integers([step.place]), 1);
      case "pick":
        return graph.gather(x, graph.integers(step.places), 1);
      case "dense": {
        const kernel = step.weights[0].flatMap((_, from) => step.weights.map((unit) => unit[from]));
        return graph.op("MatMul", [x, graph.numbers(kernel, [step.weights[0].length, width])]);
      }
      case "walk":
        return walkTrees(graph, x, widthOf(step.args[0])!, step.walk);
      case "convolve":
        return convolve(graph, x, step.window, step.kernel, width);
      case "pool":
        return pool(graph, x, step.window, step.largest, width);
      case "runMeans": {
        const means = graph.op("ReduceMean", [graph.reshape(x, [-1, step.size])], { axes: [1] });
        return graph.reshape(graph.op("Expand", [means, graph.integers([1, step.size])]), [-1, width]);
      }
      default:
        return graph.op(OPERATORS[step.op], args);
    }
  }

  function print(expr: Expr): string {
    if (typeof expr === "number") return graph.number(expr);
    if (!printed.has(expr)) printed.set(expr, write(expr));
    return printed.get(expr)!;
  }

  return forEachRow;
}
