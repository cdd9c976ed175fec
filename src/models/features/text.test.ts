import { describe, expect, test } from "vitest";
import { trainOn } from "../../notebook/testing/notebooks";
import { Random } from "../../numeric/random";
import { DualDescent } from "../../numeric/sparse-linear";
import { countUp, densify } from "../../runtime/graph/sparse-rows";
import { termsOf, wordsOf } from "../../runtime/text/terms";
import { fitVocabulary, weighTerms } from "../../runtime/text/vocabulary";
import sklearn from "./fixtures/sklearn.json";

test("words keep accents, signs and the length of long numbers", () => {
  expect(wordsOf("Ｗin £100! Café, call 08712460324 😀")).toEqual([
    "win",
    "£",
    "100",
    "!",
    "café",
    "call",
    "00000000000",
    "😀",
  ]);
  expect(wordsOf("यह अच्छा है")).toEqual(["यह", "अच्छा", "है"]);
});

test("scripts without spaces give characters and their pairs", () => {
  expect(termsOf("很好ok")).toEqual(["很", "好", "ok", "很 好", "好 ok"]);
});

describe("beside scikit-learn", () => {
  const { texts, y, penalty } = sklearn;
  const vocabulary = fitVocabulary(texts.length, (row) => texts[row], Infinity);
  const matrix = weighTerms(vocabulary, texts.length, (row) => texts[row]);

  test("TF-IDF has the same terms and weights", () => {
    expect(vocabulary.terms.toSorted()).toEqual(sklearn.terms);
    const dense = densify(matrix, new Float64Array(texts.length * matrix.width));
    sklearn.firstRows.forEach((weights, row) =>
      sklearn.terms.forEach((term, at) =>
        expect(dense[row * matrix.width + vocabulary.terms.indexOf(term)]).toBeCloseTo(weights[at], 2),
      ),
    );
  });

  test.each(["ridge", "svm"])("the dual descent reaches the %s's scores", (kind) => {
    const values = Float64Array.from(y, (value) => (kind === "svm" ? (value > 0 ? 1 : -1) : value));
    const fit = new DualDescent(matrix, values, kind === "svm", countUp(y.length));
    fit.solve(penalty, new Random(1), 1e-9, 1000);
    sklearn[kind].forEach((score, row) => expect(fit.score(row)).toBeCloseTo(score, 2));
  });
});

function reviews(words, count = 400) {
  const random = new Random(2);
  const filler = () => words.filler[random.below(words.filler.length)];
  return Array.from({ length: count }, (_, row) => ({
    id: `${random.below(2 ** 30).toString(16)}-${random.below(2 ** 30).toString(16)}-4a7b-${row}c9d1e0f2a3b4c5d6`,
    review: [filler(), filler(), words.telling[row % 2], filler(), filler()].join(words.space),
    liked: row % 2 ? "yes" : "no",
  }));
}
const ENGLISH = {
  filler: "the a room was we staff it good not hotel".split(" "),
  telling: ["never again", "will return"],
  space: " ",
};

test.each([
  ["English", ENGLISH],
  ["Chinese", { filler: [..."我们这家酒店房间服务早餐位置"], telling: ["很不好", "不很差"], space: "" }],
])("%s text is learnt by default, and a long id stays out", async (_, words) => {
  const { report, model } = await trainOn(reviews(words), { model: "logistic", target: "liked" });
  expect(model).toMatchObject({ version: 2, features: [{ name: "review", kind: "words" }] });
  expect(report.leftOut).toEqual([{ name: "id", reason: expect.stringContaining("an id") }]);
  expect(report.metrics.accuracy).toBeGreaterThan(0.97);
});

test("text that tells nothing gets no weight, as training rows are scored out of fold", async () => {
  const random = new Random(5);
  const word = () => [0, 0].map(() => String.fromCharCode(97 + random.below(26))).join("");
  const rows = Array.from({ length: 400 }, () => ({
    note: Array.from({ length: 8 }, word).join(" "),
    y: random.normal(),
  }));
  const { report } = await trainOn(rows, { model: "linear", target: "y" });
  expect(report.statistics.r2).toBeLessThan(0.05);
});

test("people's names stay out, though they have several words", async () => {
  const rows = reviews(ENGLISH).map(({ review, liked }, row) => ({
    full_name: `Mr. John ${review.split(" ")[0]} Smith${row}`,
    x: row % 7,
    liked,
  }));
  const { report } = await trainOn(rows, { model: "tree", target: "liked" });
  expect(report.features).toEqual(["x"]);
});
