import { InputError, plural, quotedList } from "../errors";
import { call, functions, type Formula, type FunctionName } from "./functions";

const MAX_CHARACTERS = 500;
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|[a-z_]\w*|[<>=]=|\*\*|\S/gi;
const CONSTANTS = new Map([
  ["pi", Math.PI],
  ["e", Math.E],
]);
/** From the loosest to the tightest. */
const OPERATORS = [
  ["<", "<=", ">", ">=", "=="],
  ["+", "-"],
  ["*", "/"],
];

export const FUNCTION_NAMES = Object.keys(functions).filter((name) => /^\w/.test(name));

/** Reads arithmetic on `variables`. Nothing that a user types is ever run as JavaScript. */
export function parseFormula(text: string, variables: string[]): Formula {
  if (text.length > MAX_CHARACTERS)
    throw new InputError(`A formula can have at most ${MAX_CHARACTERS} characters.`);
  const tokens = text.match(TOKEN) ?? [];
  let at = 0;

  const take = (...wanted: string[]) => (wanted.includes(tokens[at]) ? tokens[at++] : undefined);
  function fail(expected: string): never {
    const seen = at < tokens.length ? `has "${tokens[at]}"` : "ends";
    throw new InputError(`The formula ${seen} where ${expected} should be.`);
  }
  function close<Inside>(inside: Inside): Inside {
    return take(")") ? inside : fail('a ")"');
  }

  function binary(level = 0): Formula {
    if (level === OPERATORS.length) return signed();
    let left = binary(level + 1);
    for (let operator; (operator = take(...OPERATORS[level]));) {
      left = call(operator as FunctionName, left, binary(level + 1));
      if (level === 0 && take(...OPERATORS[0]))
        throw new InputError("Comparisons cannot be chained. Multiply them, as in (0 < x) * (x < 1).");
    }
    return left;
  }

  function signed(): Formula {
    if (take("-")) return call("*", -1, signed());
    if (take("+")) return signed();
    const base = atom();
    return take("^", "**") ? call("^", base, signed()) : base;
  }

  function application(name: string): Formula {
    if (variables.includes(name) || CONSTANTS.has(name))
      throw new InputError(`"${name}" is not a function. To multiply, write "${name} * (".`);
    if (!FUNCTION_NAMES.includes(name))
      throw new InputError(`"${name}" is not a function. Use ${FUNCTION_NAMES.join(", ")}.`);
    const args = [binary()];
    while (take(",")) args.push(binary());
    const { length } = functions[name as FunctionName];
    if (close(args).length !== length) throw new InputError(`${name} takes ${plural(length, "value")}.`);
    return call(name as FunctionName, ...args);
  }

  function atom(): Formula {
    if (take("(")) return close(binary());
    if (!/^(\w|\.\d)/.test(tokens[at] ?? "")) fail("a number or a name");
    const token = tokens[at++];
    if (/^[\d.]/.test(token)) return Number(token);
    if (take("(")) return application(token);
    const known = variables.includes(token) ? token : CONSTANTS.get(token);
    if (known !== undefined) return known;
    if (FUNCTION_NAMES.includes(token)) throw new InputError(`${token} is a function. Write ${token}(…).`);
    throw new InputError(`"${token}" is not known here. The formula can use ${quotedList(variables)}.`);
  }

  const formula = binary();
  if (take(")")) throw new InputError('The formula has a ")" with no "(" before it.');
  return at < tokens.length ? fail("an operator such as *") : formula;
}
