import { estimate, sizeOf, type Estimate } from "./estimate";
import type { Problem } from "./likelihood";
import { nearUnitRoot, type Orders } from "./polynomials";

const MAX_MODELS = 94;
/** Above this many values times the state's size, candidates are ranked by conditional sums of squares. */
const EXACT_WORK = 150 * 12;
const FINALISTS = 3;

const NAMES = ["p", "q", "P", "Q"] as const;
const STARTS = [
  [2, 2, 1, 1],
  [0, 0, 0, 0],
  [1, 0, 1, 0],
  [0, 1, 0, 1],
];
const STEPS = [
  [-1, 0],
  [0, -1],
  [1, 0],
  [0, 1],
  [-1, -1],
  [-1, 1],
  [1, -1],
  [1, 1],
];
const MOVES = [...STEPS.map((step) => [0, 0, ...step]), ...STEPS.map((step) => [...step, 0, 0])];

export interface Candidate extends Estimate {
  rough: boolean;
  unstable: boolean;
}

const byMerit = (a: Candidate, b: Candidate) =>
  Number(a.unstable) - Number(b.unstable) || a.aicc - b.aicc || 0;

/**
 * The stepwise search of Hyndman and Khandakar (2008), over the orders that are not given and over `problems`,
 * the series with and without a constant. Gives what it tried, the winner first.
 */
export function searchOrders(given: Partial<Orders>, problems: Problem[]): Candidate[] {
  const { period, residuals } = problems[0];
  const n = residuals.length;
  const plain = Math.min(5, Math.floor(n / 3), period > 1 ? period - 1 : Infinity);
  const seasonal = period > 1 ? Math.min(period > 24 ? 1 : 2, Math.floor((n + period) / 3 / period)) : 0;
  const limits = [plain, plain, seasonal, seasonal];
  const rough = n * Math.max(period, 2) > EXACT_WORK;
  const tried = new Map<string, Candidate>();
  let best: Candidate | undefined;

  const judge = (fit: Estimate, rough: boolean) => ({
    ...fit,
    rough,
    unstable: nearUnitRoot(fit.factors, period),
  });
  const improves = (wanted: number[], problem: Problem) => {
    const [p, q, P, Q] = NAMES.map((name, i) => given[name] ?? Math.max(0, Math.min(limits[i], wanted[i])));
    const orders = { p, q, P, Q };
    const key = [p, q, P, Q, problem.columns.length].join();
    if (tried.has(key) || tried.size >= MAX_MODELS || sizeOf(orders) + problem.columns.length >= n)
      return false;
    const candidate = judge(estimate(orders, problem, rough ? "rough" : "ranking"), rough);
    tried.set(key, candidate);
    const better = !best || (byMerit(candidate, best) || sizeOf(orders) - sizeOf(best.orders)) < 0;
    if (better) best = candidate;
    return better;
  };
  for (const start of STARTS) improves(start, problems[0]);
  improves([0, 0, 0, 0], problems.at(-1)!);
  for (let moved = true; moved && best;) {
    const { orders, problem } = best;
    const here = NAMES.map((name) => orders[name]);
    moved =
      MOVES.some((move) =>
        improves(
          move.map((step, i) => here[i] + step),
          problem,
        ),
      ) || problems.some((other) => improves(here, other));
  }

  const rest = [...tried.values()].sort((a, b) => byMerit(a, b) || sizeOf(a.orders) - sizeOf(b.orders));
  const finalists: Candidate[] = [];
  while (rest.length > 0 && finalists.length < FINALISTS && finalists.every(({ unstable }) => unstable)) {
    const { orders, problem } = rest.shift()!;
    finalists.push(judge(estimate(orders, problem, "full"), false));
  }
  return [...finalists.sort(byMerit), ...rest];
}
