import { Random } from "../numeric/random";
import { messageOf } from "../runtime/errors";
import { freshName } from "../runtime/fresh-name";
import { evaluate, functionOf, type Scope, selectorsOf } from "./evaluate";
import { replace } from "./indexing";
import { setDigits } from "./library";
import { pack, unpack } from "./pack";
import { panelsOf } from "./panels";
import { fail } from "./scalar";
import { statementsOf } from "./syntax/lexer";
import { type Node, parseStatement } from "./syntax/parse";
import { tableOf } from "./to-table";
import { DEFAULT_DIGITS, type MathJob, type MathResult } from "./types";
import { arrayOf, type Dense, describe, type Sparse, tally, type Value } from "./value";

const nameOf = (node: Node) =>
  node.kind === "name"
    ? node.text
    : fail("Before = goes a name, [a, b], f(x) or A[i, j]. To compare, write ==.");

function assign(target: Node, node: Node, scope: Scope, names: Map<string, Value>): Value {
  const set = (name: string, value: Value) => (names.set(name, value), value);
  if (target.kind === "call") return set(target.name, functionOf(target.args.map(nameOf), node, scope));
  if (target.kind === "index") {
    const name = nameOf(target.of);
    const a = arrayOf(names.get(name) ?? fail(`"${name}" is not defined above.`));
    return set(name, replace(a, selectorsOf(a, target.args, scope), evaluate(node, scope)));
  }
  if (target.kind !== "list") return set(nameOf(target), evaluate(node, scope));
  const [wanted, value] = [target.rows.flat().map(nameOf), evaluate(node, scope)];
  if (value.kind !== "parts" || value.parts.size < wanted.length)
    fail(`Cannot split ${describe(value)} into ${wanted.length} parts.`);
  const parts = [...value.parts.values()];
  return { kind: "parts", parts: new Map(wanted.map((name, at) => [name, set(name, parts[at])])) };
}

function arraysIn(value: Value, name = ""): [string, Dense | Sparse][] {
  if (value.kind === "parts")
    return [...value.parts].flatMap(([part, inside]) => arraysIn(inside, `${name}_${part}`));
  return value.kind === "dense" || value.kind === "sparse" ? [[name, value]] : [];
}

/** Runs the lines in order, as far as the first that fails. */
export function runMath({ source, digits = DEFAULT_DIGITS, inputs }: MathJob): MathResult {
  setDigits(digits);
  const names = new Map<string, Value>();
  const unpacked = new Map<string, Value>();
  const scope: Scope = {
    names,
    locals: new Map(),
    mode: "double",
    random: new Random(1),
    input(cell, part) {
      const key = cell.toLowerCase() + (part === undefined ? "" : `.${part}`);
      const input = inputs.get(key);
      if (!input || input.kind === "table") return input;
      if (input.kind === "missing") fail(input.reason);
      if (!unpacked.has(key)) unpacked.set(key, unpack(input));
      return unpacked.get(key);
    },
  };
  const named = () => [...names].flatMap(([name, value]) => arraysIn(value, name));
  const lines: MathResult["lines"] = [];
  let last: Dense | Sparse | undefined;
  for (const { line, tokens } of statementsOf(source)) {
    try {
      const { target, value: node } = parseStatement(tokens);
      const value = target ? assign(target, node, scope, names) : evaluate(node, scope);
      const count = tally("Reuse a name.");
      for (const [, a] of named()) count(a);
      lines.push({
        line,
        source: source.slice(tokens[0].start, tokens.at(-1)!.end),
        panels: panelsOf(value),
      });
      for (const [, a] of arraysIn(value)) if (a.shape.length > 0 || !last?.shape.length) last = a;
    } catch (error) {
      const cause = /call stack|recursion/.test(messageOf(error))
        ? "This is too long for one line. Split it."
        : messageOf(error);
      return { lines, values: new Map(), tables: [], error: `Line ${line}: ${cause}` };
    }
  }
  const taken = new Set<string>();
  return {
    lines,
    values: new Map(
      [...names].flatMap(([name, value]) =>
        [pack(value)].flatMap((packed) => (packed ? [[name, packed] as const] : [])),
      ),
    ),
    tables: [
      ...(last ? [{ columns: tableOf(last) }] : []),
      ...named().map(([name, a]) => ({ name: freshName(name, taken), columns: tableOf(a) })),
    ],
  };
}
