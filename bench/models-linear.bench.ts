import { test } from "@playwright/test";
import { Matrix, QrDecomposition } from "ml-matrix";
import { leastSquares } from "../src/numeric/least-squares/solve";
import { Random } from "../src/numeric/random";
import { against, figure, printTable, timed } from "./support/figures";

const ROWS = 1_000_000;
const COLUMNS = 20;

test("least squares", async () => {
  const random = new Random(1, "least squares");
  const columns = Array.from({ length: COLUMNS }, () => new Float64Array(ROWS).map(() => random.normal()));
  const y = columns[0].map((_, row) => columns.reduce((sum, x, j) => sum + j * x[row], random.normal()));
  // An offset makes the columns nearly parallel, which sets off refinement.
  const offset = columns.map((x) => x.map((value) => value + 1000));
  const ours = {
    QR: await timed(() => leastSquares(columns, y)),
    Cholesky: await timed(() => leastSquares(columns, y, { method: "cholesky" })),
    "QR, ill-conditioned and so refined": await timed(() => leastSquares(offset, y)),
  };

  const matrix = new Matrix(ROWS, COLUMNS);
  columns.forEach((x, j) => x.forEach((value, row) => matrix.set(row, j, value)));
  const right = Matrix.columnVector(y);
  const peer = await timed(() => new QrDecomposition(matrix).solve(right).to1DArray());
  const gap = Math.max(...peer.result.map((value, j) => Math.abs(value - ours.QR.result.coefficients[j])));

  printTable(
    `Least squares on ${figure(ROWS)} × ${COLUMNS}; QR's coefficients are within ${gap.toExponential(0)} of the peer's`,
    [
      ["Solver", "CPU seconds", "times ml-matrix's QR"],
      ["ml-matrix's QR", figure(peer.seconds), 1],
      ...Object.entries(ours).map(([name, { seconds }]) => [
        name,
        figure(seconds),
        against(peer.seconds / seconds, 3),
      ]),
    ],
  );
});
