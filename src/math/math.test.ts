import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { notebookOf, runNotebook, testEngines } from "../notebook/testing/notebooks";
import { runAll } from "../notebook/run-all";
import { FUNCTION_LIST } from "./catalog";
import fixture from "./fixtures/answers.json";
import { runMath } from "./run";
import { renameInSource } from "./syntax/mentions";

const run = (source, digits?) => runMath({ source, digits, inputs: new Map() });
function shown(source, digits?) {
  const { lines, error } = run(source, digits);
  if (error) throw new Error(`${error} in ${source}`);
  const { text, grid } = lines.at(-1).panels[0];
  return text ?? grid.rows.map((row) => row.join(" ")).join("; ");
}

test.each(Object.entries(fixture.answers))("%s is as in NumPy and SciPy", (text, { shape, re, im }) => {
  const { values, error } = run(
    [...fixture.given, `x = ${text}`, "r = re(number(x))", "m = im(x)"].join("\n"),
  );
  expect(error).toBeUndefined();
  expect(values.get("x").shape).toEqual(shape);
  const close = (x) => expect.closeTo(x, 9);
  expect([...values.get("r").data]).toEqual(re.map(close));
  expect([...values.get("m").data]).toEqual((im ?? re.map(() => 0)).map(close));
});

test("each example in the list of functions runs", () => {
  expect(FUNCTION_LIST.flatMap(({ example }) => run(example).error ?? [])).toEqual([]);
});

describe("for any small matrix, often singular", () => {
  const side = fc.integer({ min: 1, max: 4 });
  const written = (n, m) =>
    fc
      .array(fc.array(fc.integer({ min: -2, max: 2 }), { minLength: m, maxLength: m }), {
        minLength: n,
        maxLength: n,
      })
      .map(JSON.stringify);
  const pairs = fc.tuple(side, side).chain(([n, m]) => fc.tuple(written(n, m), written(n, m)));
  const check = (numRuns, holds) =>
    fc.assert(
      fc.property(pairs, ([a, b]) => void holds(a, b)),
      { seed: 1, numRuns },
    );

  test.each([
    ["doubles", 80, (a) => a, 1e-12],
    ["complex numbers", 40, (a, b) => `${a} + 1i * ${b}`, 1e-12],
    ["high precision", 8, (a) => `big(${a})`, 1e-55],
  ])("decompositions of %s multiply back", (_, runs, matrix, tolerance) =>
    check(runs, (a, b) => {
      const source = `A = ${matrix(a, b)}
        [L, U, P] = lu(A)
        [Q, R] = qr(A)
        [X, S, V] = svd(A)
        H = A' * A + identity(size(A, 2))
        [w, E] = eig(H)
        off(M) = norm(M' * M - identity(size(M, 2)))
        max([norm(P * A - L * U), norm(A - Q * R), norm(A - X * diag(S) * V'), off(Q), off(X), off(V), off(E),
          norm(chol(H) * chol(H)' - H), norm(H * E - E * diag(w)), norm(A * nullspace(A)),
          norm(A * pinv(A) * A - A), norm(H * (H \\ A') - A')])`;
      expect(Number(shown(source))).toBeLessThan(tolerance);
    }),
  );

  test("fractions are exact, and agree with doubles and sparse storage", () =>
    check(100, (a, b) => {
      const source = `A = fraction(${a})
        M = A * ${b}'
        H = M * M' + identity(size(M, 1))
        sum(abs([norm(A * nullspace(A), 1), norm(H * inv(H) - H^0, 1), rank(A) - rank(number(A)),
          det(M) - det(sparse(M)), norm(sparse(H) \\ A - H \\ A, 1), norm(sparse(A) * sparse(${b})' - M, 1),
          norm(clean(rref(number(A)) - number(rref(A)), 1e-12), 1)]))`;
      expect(shown(source)).toBe("0");
    }));

  test.each(["0", "1i"])("eigenvectors hold without symmetry, with an imaginary part of %s", (part) =>
    check(100, (a, b) => {
      const source = `M = (${a} + ${part} * ${b}) * ${b}'\n[w, E] = eig(M)\nnorm(M * E - E * diag(w))`;
      expect(Number(shown(source))).toBeLessThan(1e-6);
    }),
  );
});

test.each([
  ["-2^2 + 2^-1", "-3.5"],
  ["[1, 2] * [3, 4]'", "3 4; 6 8"],
  ["[1:2, 5]", "1 2 5"],
  ["A = [1, 2; 3, 4]\nB = A\nA[1, :] = [7, 8]\n[A, B]", "7 8 1 2; 3 4 3 4"],
  ["A = [1, 2; 3, 4; 5, 6]\nA[find(A[:, 1] > 1), end]", "4 6"],
  ["fraction(0.1 + 0.2)", "3/10"],
  ["fraction(1) * pi", "3.1415926535898"],
  ["inv(fraction(1 ./ ((1:3) + (0:2)'')))[3]", "30 -180 180"],
  ["big(pi)", "3.141592653589793238462643383279502884197169399375105820974944592"],
  ["eigvals([1i, 1; 0, 1i])", "1i 1i"],
  ["abs(eigvals(1i * identity(4)[[2, 3, 4, 1], :]))", "1 1 1 1"],
  ["(3 + 4i) / i", "4-3i"],
  ["inv([1e-20, 0; 0, 1e20]) * [1e-20, 1e20]", "1 1"],
  ["n = 20000\nK = tridiagonal(4 * ones(n), -1)\nnorm(K \\ (K * (1:n)) - (1:n)) < 1e-7", "true"],
])("%j gives %s", (source, answer) => expect(shown(source)).toBe(answer));

test("the digits of high precision can be chosen", () =>
  expect(shown("big(1/3)", 25)).toBe(`0.${"3".repeat(25)}`));

test.each([
  ["1\n# note\n[1, 2; 3, 4] * [1, 2, 3]", "Line 3: Cannot multiply a 2 × 2 matrix by a vector of 3"],
  ["inv([1, 2, 3; 4, 5, 6; 7, 8, 9])", "In inv: The matrix is singular"],
  ["chol([1, 2; 2, 1])", "not positive definite"],
  ["svd([0/0, 1; 1, 1])", "NaN or infinite"],
  ["[1, 2][0]", "count from 1 to 2"],
  ["[1, 2; 3]", "sizes differ"],
  ["[1 2]", 'Expected a comma or "]"'],
  ["inverse(1)", "Did you mean inv?"],
  ["solve(1)", "Write solve(A, b)"],
  ["f(x) = f(x)\nf(1)", 'no function "f"'],
  ["fraction(1/0)", "divided by zero"],
  ...[
    "zeros(1e6, 1e6)",
    "1:1e15",
    "identity(1e9)",
    "diag([1, 2], 1e9)",
    "lu(ones(1e4))",
    "ones(2, 2)[ones(1e4), ones(1e4)]",
    "map(1:1e4, x -> ones(1e4), 1)",
    "eig(tridiagonal(ones(1e4), 1))",
    "ones(1e5) * ones(1e5)'",
    "kron(ones(99, 99), ones(99, 99))",
    "dense(sparse([1, 1, 1], 1e5))",
  ].map((source) => [source, "too many"]),
  [`v = 1:1e6\nhcat(${Array(30).fill("v")})`, "Give fewer arguments"],
  ["sparse([1, 1, 1], 1e9)", "too large"],
  ...["fraction(7)^1e9", "fraction(1e999999999)", "fraction([2, 1; 1, 2])^1e9"].map((source) => [
    source,
    "20,000 digits",
  ]),
  ["(".repeat(500), "nested too deeply"],
])("%j is refused: %s", (source, message) => expect(run(source).error).toContain(message));

test("expressions cannot reach JavaScript", () => {
  const names =
    "import createUnit evaluate parse compile config eval Function globalThis constructor __proto__ toString valueOf";
  for (const name of names.split(" ")) {
    for (const source of [
      name,
      `${name}("1")`,
      `inv.${name}`,
      `lu(1).${name}`,
      `fraction(1).${name}`,
      `[1]["${name}"]`,
      `map([1], ${name})`,
      `A = 1\nA.${name} = 1`,
    ])
      expect(run(source).error, source).toMatch(/^Line \d: /);
  }
  expect(shown("__proto__ = 2\nconstructor(x) = x + __proto__\nconstructor(1)")).toBe("3");
});

test("any text gives results or an error on a line", () => {
  const piece = fc.constantFrom(
    ...'1 2i A x inv( sum( sparse( fraction( ( ) [ ] , ; : = -> \' * ^ - . \\ \n end "a"'.split(" "),
  );
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 8 }), (pieces) => {
      expect(run(`A = [1, 2; 3, 4]\n${pieces.join(" ")}`).error ?? "").not.toMatch(
        /undefined|TypeError|is not iterable/,
      );
    }),
    { seed: 1, numRuns: 1500 },
  );
});

test("renaming changes only what names the cell", () => {
  const source = 'A = matrix(cars, "cars") # cars\nf(cars) = cars + 1\nb = Cars.cars +\ncars = cars.A\ncars';
  const renamed = (to) => renameInSource(source, (name) => (name.toLowerCase() === "cars" ? to : name));
  expect(renamed("my cars")).toBe(
    'A = matrix(`my cars`, "cars") # cars\nf(cars) = cars + 1\nb = `my cars`.cars +\ncars = `my cars`.A\ncars',
  );
  expect(renamed("b")).toContain("matrix(`b`,");
});

test("cells take tables and each other's values, and yield tables", async () => {
  const engines = await testEngines();
  const notebook = notebookOf(
    [
      { name: "t", kind: "data", file: "t.csv" },
      {
        name: "m",
        kind: "math",
        source:
          'A = matrix(t, "x", "q")\na = vector(t, "z")\nT = tensor(A, A)\nd = det(A)\nL = big(vector(t, "long"))\ninv(A)',
      },
      { name: "next", kind: "math", source: "[m.d * 3, m.T[1, 2, 2], sum(m.a), det(matrix(m))]" },
      { name: "query", kind: "sql", query: "select sum(x) from m.A" },
    ],
    { "t.csv": "x,q,z,long\n1,2/3,3+4i,1.00000000000000000001\n2,-1/2,-i,2\n" },
  );
  expect((await runAll(notebook, engines)).flatMap(({ error }) => error ?? [])).toEqual([]);
  const rows = (name) => engines.tables.rows(name, 0, 9);
  expect(await rows("m")).toEqual([
    ["3/11", "4/11"],
    ["12/11", "-6/11"],
  ]);
  expect(await rows("m.a_2")).toEqual([["3+4i"], ["-1i"]]);
  expect(await rows("m.L")).toEqual([["1.00000000000000000001"], ["2"]]);
  expect((await rows("m.T"))[3]).toEqual([1, 2, 2, "2/3"]);
  expect((await rows("next")).flat()).toEqual(["-11/2", "2/3", "3+3i", "-6/11"]);
  expect(await rows("query")).toEqual([[3]]);
});

test("a table's faults are named", async () => {
  const sources = {
    a: 'matrix(t, "x")',
    b: 'matrix(t, "name")',
    c: 'matrix(t, "y")',
    d: "t * 2",
    f: "t.part",
  };
  const cells = Object.entries(sources).map(([name, source]) => ({ name, kind: "math", source }));
  const { a, b, c, d, f } = await runNotebook(
    notebookOf([{ name: "t", kind: "data", file: "t.csv" }, ...cells], { "t.csv": "x,name\n1,p\n,q\n" }),
  );
  expect(a.error).toContain('"x" has no value in row 2');
  expect(b.error).toContain('"name" holds "p"');
  expect(c.error).toContain('no column "y". It has "x" and "name"');
  expect(d.error).toContain("Write matrix(…)");
  expect(f.error).toContain('"t" has no "part"');
});
