import { meansMissing } from "../../runtime/coerce";
import { valueAt } from "../../runtime/column";
import { readText } from "../../runtime/reading/categories";
import { isMoment } from "../../runtime/reading/format";
import { rawColumn } from "../../runtime/reading/raw";
import type { Vocabulary } from "../../runtime/text/vocabulary";
import type { ModelColumn, Step } from "../program/expr";
import type { Levels } from "../program/levels";
import type { Graph } from "./graph";

/** What an input holds of its column. */
export type InputKind = "number" | "time" | "text" | "words" | "length";

export interface OnnxInput {
  name: string;
  column: string;
  kind: InputKind;
}

const HELP: Record<InputKind, string> = {
  number: "A number, with 1 for true and NaN for missing.",
  time: "Milliseconds since 1970 in UTC, with NaN for missing.",
  text: "Text, trimmed and spelt as in training, and empty for missing.",
  words: "The text's words in order, as Modelpad cuts them, padded with empty text.",
  length: "The length of the trimmed text, in UTF-16 units.",
};

const USUAL_MISSING = ["", "NA", "N/A", "#N/A", "NaN", "NULL", "None", "?", "-", "unknown", "missing", "\\N"];
/** Beyond so many categories, only their own spellings are listed. */
const MAX_RESPELT = 2000;

/** Declares each column's inputs, in the model's order. A column that no step reads has one too. */
export function declareInputs(graph: Graph, columns: ModelColumn[], steps: Step[]): OnnxInput[] {
  const reading = steps.filter((step) => "column" in step);
  return columns.flatMap((column) => {
    const isRead = (op: Step["op"]) => reading.some((step) => step.op === op && step.column === column);
    const kinds: InputKind[] = [];
    if (column.type !== "text") kinds.push(isMoment(column.type) ? "time" : "number");
    else if (isRead("level") || !(isRead("terms") || isRead("length"))) kinds.push("text");
    if (isRead("terms")) kinds.push("words");
    if (isRead("length")) kinds.push("length");
    return kinds.map((kind) => {
      // An input that needs prepared text gets another name than its column. Under the column's own name, a caller
      // would pass the raw text and get no error.
      const preferred = kind === "words" || kind === "length" ? `${column.name}.${kind}` : column.name;
      const type = kind === "text" || kind === "words" ? "string" : "double";
      const shape = ["rows", kind === "words" ? `words of ${column.name}` : 1];
      return {
        name: graph.input({ name: preferred, type, shape, help: HELP[kind] }),
        column: column.name,
        kind,
      };
    });
  });
}

const casesOf = (text: string) => [
  text,
  text.toLowerCase(),
  text.toUpperCase(),
  text.toLowerCase().replace(/^./u, (first) => first.toUpperCase()),
];

/** ONNX cannot trim or fold text, so the likely other spellings are listed, each with the place that the runtime gives it. */
export function readLevel(
  graph: Graph,
  input: string,
  column: ModelColumn,
  { places, missing, isLoose }: Levels,
) {
  const known = [...places.keys()];
  const respelt = [
    ...USUAL_MISSING,
    ...(column.missing ?? []),
    ...(known.length <= MAX_RESPELT ? known : []),
  ];
  const texts = [...new Set([...known, ...respelt.flatMap(casesOf)])];
  const read =
    column.missing && readText({ ...column, levels: isLoose ? known : undefined }, rawColumn(texts)).column;
  const entries = texts.flatMap((text, at) => {
    const level = (read ? valueAt(read, at) : text || null) as string | null;
    const place = places.get(level!) ?? (meansMissing(level) ? missing : 0);
    return place > 0 || text === "" ? { text, place } : [];
  });
  const attributes = {
    keys_strings: entries.map(({ text }) => text),
    values_int64s: entries.map(({ place }) => place),
    default_int64: 0,
  };
  return graph.cast(graph.op("LabelEncoder", [input], attributes), "double");
}

/** A binary search, since LabelEncoder takes no float64. */
export function positionIn(graph: Graph, x: string, values: number[]): string {
  const sorted = values
    .map((value, at) => ({ value, place: at + 1 }))
    .sort((a, b) => (a.value < b.value ? -1 : 1));
  const size = 2 ** Math.ceil(Math.log2(sorted.length + 1));
  const padded = Array.from({ length: size }, (_, at) => sorted[at] ?? { value: Infinity, place: 0 });
  const table = graph.numbers(padded.map(({ value }) => value));
  let at = graph.integer(0);
  for (let stride = size / 2; stride >= 1; stride /= 2) {
    const next = graph.op("Add", [at, graph.integer(stride)]);
    at = graph.op("Where", [graph.op("Greater", [graph.gather(table, next), x]), at, next]);
  }
  const places = graph.numbers(padded.map(({ place }) => place));
  return graph.op("Where", [
    graph.op("Equal", [graph.gather(table, at), x]),
    graph.gather(places, at),
    graph.number(0),
  ]);
}

/** As `weighTerms`. Only the counts are a full matrix. */
export function readTerms(
  graph: Graph,
  words: string,
  { terms, idf }: Vocabulary,
  scores?: number[][],
): string {
  const grams = [1, 2].map((size) =>
    terms.map((term, at) => ({ words: term.split(" "), at })).filter(({ words }) => words.length === size),
  );
  const counts = graph.op("TfIdfVectorizer", [words], {
    mode: "TF",
    min_gram_length: 1,
    max_gram_length: grams[1].length > 0 ? 2 : 1,
    max_skip_count: 0,
    ngram_counts: grams[1].length > 0 ? [0, grams[0].length] : [0],
    ngram_indexes: grams.flat().map(({ at }) => at),
    pool_strings: grams.flat().flatMap(({ words }) => words),
  });
  const found = graph.op("NonZero", [counts]);
  const [rows, places] = [0, 1].map((axis) => graph.gather(found, graph.integer(axis)));
  const cells = graph.op("Transpose", [found]);
  const logs = graph.op("Log", [graph.cast(graph.op("GatherND", [counts, cells]), "double")]);
  const weights = graph.op("Mul", [
    graph.op("Add", [logs, graph.number(1)]),
    graph.gather(graph.numbers(idf), places),
  ]);
  const norms = graph.op("Sqrt", [graph.sumByRow(rows, graph.op("Mul", [weights, weights]))]);
  const rounded = (x: string) => graph.cast(graph.cast(x, "float"), "double");
  const scaled = rounded(graph.op("Div", [rounded(weights), graph.gather(norms, rows)]));
  if (!scores)
    return graph.op("ScatterND", [
      graph.op("Expand", [graph.number(0), graph.shape(terms.length)]),
      cells,
      scaled,
    ]);
  return graph.columns(
    scores.map((own) =>
      graph.sumByRow(rows, graph.op("Mul", [graph.gather(graph.numbers(own), places), scaled])),
    ),
  );
}
