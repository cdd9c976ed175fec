import { existsSync, readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { Validator } from "@cfworker/json-schema";
import { expect, test } from "vitest";
import { generate } from "./generate.js";
import { reference } from "./reference.js";

const read = (file) => readFileSync(file, "utf8");
const filesIn = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);
const validator = (format) =>
  new Validator(JSON.parse(read(`docs/schemas/${format}.schema.json`)), "2020-12");

test("the generated files are current", () => {
  for (const [file, text] of Object.entries(generate()))
    expect(read(file) === text, `${file} is out of date: run "npm run docs"`).toBe(true);
});

test("every field in the reference is explained in a sentence that says more than its name", () => {
  const wordsOf = (text) =>
    text
      .replace(/([a-z])([A-Z])/g, "$1 $2")
      .toLowerCase()
      .match(/[\w']+/g) ?? [];
  const rows = [...reference().matchAll(/^\| `(\w+)` \|.* \| (.*) \|$/gm)];
  expect(rows.length).toBeGreaterThan(600);
  const unexplained = rows.filter(([, name, meaning]) => {
    const words = wordsOf(meaning);
    const further = words.filter((word) => ![...wordsOf(name), "the", "a", "an", "of"].includes(word));
    // A reader who comes to one row has not read the one above, nor the form's label.
    const leansOnOthers = /^(Of |As for |The same for )/.test(meaning);
    return words.length < 3 || further.length < 2 || !meaning.endsWith(".") || leansOnOthers;
  });
  expect(unexplained.map(([row]) => row)).toEqual([]);
});

test.each([
  ["notebook", ["src/notebook/samples", "gallery"], ".modelpad.json", { cells: [{ name: "a", kind: "x" }] }],
  [
    "model",
    ["src/runtime/samples", "src/nets/export/samples"],
    ".model.json",
    { predictor: { kind: "net" } },
  ],
  ["forecaster", ["src/runtime/samples"], ".forecaster.json", { series: [{ name: "a" }] }],
])("the %s schema takes the samples, and refuses them when damaged", (format, folders, ending, damage) => {
  const schema = validator(format);
  const files = folders.flatMap((folder) => filesIn(folder, ending));
  expect(files.length).toBeGreaterThan(0);
  for (const file of files) {
    const json = JSON.parse(read(file));
    expect(schema.validate(json).errors, file).toEqual([]);
    expect(schema.validate({ ...json, ...damage }).valid).toBe(false);
  }
});

test("a cell's params are checked against its model", () => {
  const schema = validator("notebook");
  const takes = (cell) =>
    schema.validate({ format: "modelpad-notebook", cells: [{ name: "a", kind: "model", ...cell }] }).valid;
  expect(takes({ params: { epochs: 5 } })).toBe(true);
  expect(takes({ params: { epochs: "many" } })).toBe(false);
  expect(takes({ model: "linear", params: { epochs: 5 } })).toBe(false);
});

test("links in the manual lead to a page and a heading", () => {
  const anchorsOf = (file) =>
    [...read(file).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = ["README.md", ...filesIn("docs", ".md")].flatMap((page) =>
    [...read(page).matchAll(/\]\((?!https?:)([^)#\s]*)(?:#([^)]+))?\)/g)].flatMap(([link, to, anchor]) => {
      const file = to ? path.join(path.dirname(page), to) : page;
      return existsSync(file) && (!anchor || anchorsOf(file).includes(anchor)) ? [] : `${page}: ${link}`;
    }),
  );
  expect(broken).toEqual([]);
});
