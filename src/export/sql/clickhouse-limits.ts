/** What a server allows unless it is told otherwise. */
const DEFAULTS = {
  max_query_size: 262_144,
  max_ast_elements: 50_000,
  max_ast_depth: 1000,
  max_expanded_ast_elements: 500_000,
};
const DEFAULT_BLOCK = 65_536;
/** The numbers that a block's lists may hold: about 130 MB. */
const MAX_LISTED = 2 ** 24;

/** The settings that must be raised for a statement. A server applies them before it reads the statement's own. */
export function raisedLimits(statement: string, results: number): Record<string, number> {
  // A list of constants is one element. A call is two, with its list of arguments.
  const code = statement
    .replace(/'(?:[^'\\]+|\\.)*'|`(?:[^`\\]+|\\.)*`/g, "0")
    .replace(/\[[-+\d.,e]+\]/g, "0");
  const count = (pattern: RegExp) => code.match(pattern)?.length ?? 0;
  const elements = count(/[\w.]+/g) + count(/\(/g) + 2 * count(/\[|->| [-+*/<>=]+ | (AND|OR|IN) /g);
  let [depth, deepest] = [0, 0];
  for (const [mark] of code.matchAll(/[()[\]]/g))
    deepest = Math.max(deepest, (depth += "([".includes(mark) ? 1 : -1));
  const needed = {
    max_query_size: new TextEncoder().encode(statement).length + 1000,
    max_ast_elements: elements,
    max_ast_depth: 6 * deepest + 100,
    max_expanded_ast_elements: 2 * elements * results,
  };
  return Object.fromEntries(
    Object.entries(needed)
      .filter(([name, value]) => value > DEFAULTS[name as keyof typeof DEFAULTS])
      .map(([name, value]) => [
        name,
        Math.ceil((2 * value) / 10 ** (String(value).length - 1)) * 10 ** (String(value).length - 1),
      ]),
  );
}

/** Fewer rows at a time than usual, if each holds `listed` numbers in lists. */
export function blockSize(listed: number): number | undefined {
  const rows = 2 ** Math.max(6, Math.floor(Math.log2(MAX_LISTED / listed)));
  return rows < DEFAULT_BLOCK ? rows : undefined;
}
