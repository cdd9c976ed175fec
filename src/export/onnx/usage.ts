import { quotedList } from "../../runtime/errors";
import type { ModelFile } from "../../runtime/format";
import { MAX_NUMBER_LENGTH, UNSPACED } from "../../runtime/text/terms";
import { modelNotes } from "../limits";
import type { InputKind, OnnxInput } from "./columns";
import type { OnnxExport } from "./to-onnx";

/** What ONNX cannot do to a column, and so is left to the caller. */
export function onnxNotes(model: ModelFile, inputs: OnnxInput[]): string[] {
  const about = (kind: InputKind, note: (names: string) => string) => {
    const names = inputs.filter((input) => input.kind === kind).map(({ name }) => name);
    return names.length > 0 ? [note(quotedList(names))] : [];
  };
  const renamed = inputs.filter(
    ({ name, column, kind }) => name !== column && kind !== "words" && kind !== "length",
  );
  return [
    ...modelNotes(model),
    ...about("time", (names) => `ONNX has no dates. Give ${names} as milliseconds since 1970, in UTC.`),
    ...about(
      "text",
      (names) =>
        `ONNX cannot trim text or set its case aside. Spell ${names} as in training, with "" for missing.`,
    ),
    ...about(
      "words",
      (names) => `ONNX cannot cut text into words. Give ${names} as each row's words, padded with "".`,
    ),
    ...about("length", (names) => `Give ${names} as the length of the trimmed text.`),
    ...renamed.map(
      ({ name, column }) => `The input for "${column}" is "${name}", since that name was taken.`,
    ),
  ];
}

const PYTHON_WORDS = String.raw`
UNSPACED = r"${UNSPACED}"
WORD = rf"(?:(?![{UNSPACED}])\p{{L}}\p{{M}}*)+|[0-9]+|[{UNSPACED}\p{{S}}!?%#@/]"
def words(name):
    plain = lambda text: unicodedata.normalize("NFKC", text).lower()
    zeros = lambda digits: "0" * min(len(digits[0]), ${MAX_NUMBER_LENGTH})
    rows = [regex.findall(WORD, regex.sub("[0-9]{5,}", zeros, plain(each))) for each in text(name)]
    width = max(1, *map(len, rows))
    return pd.DataFrame([row + [""] * (width - len(row)) for row in rows])`;

const PYTHON: Record<InputKind, string> = {
  number: `number = lambda name: table[name].str.strip().str.lower().replace(WORDS).map(float)`,
  time: `time = lambda name: (pd.to_datetime(table[name], utc=True) - pd.Timestamp(0, tz="UTC")) / pd.Timedelta(1, "ms")`,
  text: `text = lambda name: table[name].str.strip()`,
  words: PYTHON_WORDS.trim(),
  length: `length = lambda name: text(name).map(lambda each: len(each.encode("utf-16-le")) / 2)`,
};

/** A Python program that predicts the rows of a CSV file. */
export function onnxLines(file: string, { inputs, outputs }: OnnxExport): string {
  const kinds = new Set(inputs.map(({ kind }) => kind));
  if (kinds.has("words") || kinds.has("length")) kinds.add("text");
  return [
    `import onnxruntime, pandas as pd${kinds.has("words") ? ", regex, unicodedata" : ""}`,
    "",
    `table = pd.read_csv("new.csv", dtype=str, keep_default_na=False)  # plain numbers, ISO dates`,
    ...(kinds.has("number")
      ? [`WORDS = {"true": "1", "yes": "1", "false": "0", "no": "0", "": "nan", "na": "nan"}`]
      : []),
    ...Object.entries(PYTHON).flatMap(([kind, line]) => (kinds.has(kind as InputKind) ? line : [])),
    `inputs = {${inputs.map(({ name, column, kind }) => `${JSON.stringify(name)}: ${kind}(${JSON.stringify(column)})`).join(", ")}}`,
    "feed = {name: values.to_numpy().reshape(len(table), -1) for name, values in inputs.items()}",
    `print(onnxruntime.InferenceSession(${JSON.stringify(file)}).run([${JSON.stringify(outputs[0])}], feed)[0])`,
  ].join("\n");
}
