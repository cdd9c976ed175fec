import type { Setting } from "./functions/kind";
import { callBuiltin, isBuiltin, unknownFunction } from "./functions/registry";
import { asRow, join, pick, range, stack, type Selectors } from "./indexing";
import { library } from "./library";
import { OPERATORS } from "./operators";
import { mapValues, transpose } from "./products";
import { complex, conj, convert, fail, fromDecimal, neg } from "./scalar";
import type { Node } from "./syntax/parse";
import {
  arrayOf,
  describe,
  isScalar,
  matrixOf,
  scalar,
  scalarOf,
  tally,
  type Dense,
  type Sparse,
  type Value,
} from "./value";

export interface Scope extends Setting {
  names: ReadonlyMap<string, Value>;
  /** The arguments of the function being called, and `end` inside an index. */
  locals: ReadonlyMap<string, Value>;
  input(cell: string, part?: string): Value | undefined;
}

function constant(name: string, { mode }: Scope) {
  if (name === "i") return scalar(complex(0, 1));
  if (name === "pi") return scalar(mode === "big" ? library.acos(convert(-1, mode)) : Math.PI);
  if (name === "e") return scalar(mode === "big" ? library.exp(convert(1, mode)) : Math.E);
  return undefined;
}

const own = (name: string, scope: Scope) => scope.locals.get(name) ?? scope.names.get(name);

function lookUp(name: string, scope: Scope): Value {
  const value = own(name, scope) ?? constant(name, scope) ?? scope.input(name);
  if (value) return value;
  if (isBuiltin(name)) return { kind: "function", call: (args) => callBuiltin(name, args, scope) };
  return fail(`"${name}" is neither defined above nor the name of a cell.`);
}

/** A function sees the names as they stood when it was made, so none can call itself. */
export function functionOf(parameters: string[], body: Node, scope: Scope): Value {
  const names = new Map(scope.names);
  return {
    kind: "function",
    call(args) {
      if (args.length !== parameters.length)
        fail(`The function takes (${parameters.join(", ")}); ${args.length} given.`);
      const locals = new Map(scope.locals);
      parameters.forEach((name, at) => locals.set(name, args[at]));
      return evaluate(body, { ...scope, names, locals });
    },
  };
}

export function selectorsOf(a: Dense | Sparse, args: Node[], scope: Scope): Selectors {
  return args.map((node, axis) => {
    const locals = new Map(scope.locals).set("end", scalar(a.shape[axis] ?? 1));
    return node.kind === "all" ? undefined : evaluate(node, { ...scope, locals, mode: "double" });
  });
}

function list(rows: Node[][], scope: Scope): Value {
  const count = tally("Join fewer.");
  const values = rows.map((row) => row.map((node) => count(evaluate(node, scope))));
  const isNested = rows[0].every(({ kind }) => kind === "list");
  const isFlat = values[0].every((value) => arrayOf(value).shape.length < 2);
  if (rows.length === 1 && isFlat && !isNested && values[0].some(isScalar))
    return join(
      values[0].map(asRow).map((a) => ({ ...a, shape: [a.data.length] })),
      0,
    );
  if (rows.length === 1 && (isNested || isFlat)) return stack(values[0], 0);
  const hasBlocks = (row: Value[]) => row.some((value) => arrayOf(value).shape.length > 1);
  return join(
    values.map((row) => join(row.map(hasBlocks(row) ? matrixOf : asRow), 1)),
    0,
  );
}

function field(of: Node, name: string, scope: Scope): Value {
  const isCell = of.kind === "cell" || (of.kind === "name" && !own(of.text, scope));
  const input = isCell ? scope.input(of.text, name) : undefined;
  if (input) return input;
  const value = evaluate(of, scope);
  return (
    (value.kind === "parts" && value.parts.get(name)) || fail(`There is no "${name}" in ${describe(value)}.`)
  );
}

function call(name: string, nodes: Node[], scope: Scope): Value {
  const defined = own(name, scope);
  if (defined?.kind === "function") return defined.call(nodes.map((node) => evaluate(node, scope)));
  if (!isBuiltin(name))
    return defined ? fail(`"${name}" is not a function. Index it as ${name}[…].`) : unknownFunction(name);
  const mode = name === "fraction" || name === "big" ? name : name === "number" ? "double" : scope.mode;
  const count = tally("Give fewer arguments.");
  const args = nodes.map((node) => count(evaluate(node, { ...scope, mode })));
  return callBuiltin(name, args, scope);
}

export function evaluate(node: Node, scope: Scope): Value {
  switch (node.kind) {
    case "number":
      return scalar(
        node.text.endsWith("i") ? complex(0, parseFloat(node.text)) : fromDecimal(node.text, scope.mode),
      );
    case "text":
      return { kind: "text", text: node.text };
    case "name":
      return lookUp(node.text, scope);
    case "cell":
      return scope.input(node.text) ?? fail(`No cell is called "${node.text}".`);
    case "all":
      return fail("A colon stands alone only in an index.");
    case "list":
      return list(node.rows, scope);
    case "range": {
      const bounds = node.bounds.map((bound) => scalarOf(evaluate(bound, scope)));
      return range(bounds[0], bounds.length === 3 ? bounds[1] : 1, bounds.at(-1)!);
    }
    case "negate":
      return mapValues(evaluate(node.of, scope), neg);
    case "transpose":
      return transpose(evaluate(node.of, scope), conj);
    case "binary":
      return OPERATORS[node.operator](evaluate(node.left, scope), evaluate(node.right, scope));
    case "call":
      return call(node.name, node.args, scope);
    case "index": {
      const a = arrayOf(evaluate(node.of, scope));
      return pick(a, selectorsOf(a, node.args, scope));
    }
    case "field":
      return field(node.of, node.name, scope);
    case "lambda":
      return functionOf([node.parameter], node.body, scope);
  }
}
