import { countUses, widthOf, type Expr, type Step } from "../program/expr";
import { runsOf } from "../program/inputs";
import { readLevel, readNumber, type Context } from "./columns";
import type { Dialect } from "./dialect";
import { walkInLists } from "./walk";
import { readTerms, textLength } from "./words";

const OPERATORS = ["+", "-", "*", "/", ">", ">=", "=", "and", "or"];
const FUNCTIONS: Record<string, string> = {
  min: "least",
  max: "greatest",
  pow: "power",
  abs: "abs",
  floor: "floor",
  sqrt: "sqrt",
  sin: "sin",
};

/** How to write a step from its arguments, if it works on each element. */
function elementwise(sql: Dialect, step: Step): ((args: string[]) => string) | undefined {
  const { op } = step;
  if (OPERATORS.includes(op)) return (args) => `(${args.join(` ${op.toUpperCase()} `)})`;
  if (op in FUNCTIONS) return (args) => `${FUNCTIONS[op]}(${args.join(", ")})`;
  if (op === "exp" || op === "log" || op === "fround") return ([x]) => sql[op](x);
  if (op === "if") return ([test, then, otherwise]) => sql.choose(test, then, otherwise);
  if (step.op === "among") return ([x]) => sql.among(x, step.values.map(sql.number));
  return undefined;
}

/** SQL for each of `results`, whose shared parts are bound in the plan. */
export function printAll(context: Context, results: Expr[]): string[] {
  const { sql, plan } = context;
  const uses = countUses(results);
  const printed = new Map<Step, string>();
  const named = (expr: Expr) => (typeof expr === "number" ? print(expr) : plan.bind(print(expr)));

  /** Steps on each element of lists become one loop. */
  function loop(root: Step): string {
    const lists: Step[] = [];
    function within(expr: Expr): (elements: string[]) => string {
      if (!widthOf(expr)) {
        const value = named(expr);
        return () => value;
      }
      const step = expr as Step;
      const write = step === root || uses.get(step) === 1 ? elementwise(sql, step) : undefined;
      if (write) {
        const args = step.args.map(within);
        return (elements) => write(args.map((arg) => arg(elements)));
      }
      if (!lists.includes(step)) lists.push(step);
      return (elements) => elements[lists.indexOf(step)];
    }
    const body = within(root);
    return sql.map(lists.map(print), (...elements) => body(elements));
  }

  function write(step: Step): string {
    const [first] = step.args;
    switch (step.op) {
      case "number":
        return readNumber(context, step.column);
      case "level":
        return readLevel(context, step.column, step.levels);
      case "length":
        return textLength(context, step.column);
      case "terms":
        return readTerms(context, step.column, step.vocabulary, step.scores);
      case "position":
        return sql.toFloat(sql.position(print(first), step.values));
      case "lookup":
        return sql.at(sql.numbers(step.values), `${sql.toInteger(print(first))} + 1`);
      case "constants":
        return sql.numbers(step.values);
      case "join": {
        const lists = runsOf(step.args, (arg) => (widthOf(arg) ? undefined : "number")).map((run) =>
          widthOf(run[0]) ? print(run[0]) : sql.list(run.map(print)),
        );
        return lists.length > 1 ? sql.concat(lists) : lists[0];
      }
      case "sum":
        return sql.sum(print(first));
      case "at":
        return sql.at(named(first), String(step.place + 1));
      case "pick":
        return sql.map([sql.integers(step.places)], (place) => sql.at(named(first), `${place} + 1`));
      case "dense":
        return sql.using(print(first), (list) => sql.dense(list, step.weights));
      case "walk":
        return (
          sql.walk?.(named(first), step.walk) ??
          walkInLists(context, named(first), widthOf(first)!, step.walk)
        );
      case "convolve":
      case "pool":
      case "runMeans":
        throw new Error(`SQL has no "${step.op}".`);
      default:
        return step.width ? loop(step) : elementwise(sql, step)!(step.args.map(print));
    }
  }

  function print(expr: Expr): string {
    if (typeof expr === "number") return sql.number(expr);
    if (!printed.has(expr)) {
      const text = write(expr);
      printed.set(expr, uses.get(expr)! > 1 && expr.op !== "constants" ? plan.bind(text) : text);
    }
    return printed.get(expr)!;
  }

  return results.map(print);
}
