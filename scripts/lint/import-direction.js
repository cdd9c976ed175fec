import path from "node:path";

/** A folder of `src/` may import only from itself and from those after it. */
const ORDER = [
  "ui",
  "cli",
  "notebook",
  "export",
  "tables",
  "math",
  "forecast",
  "models",
  "graphs",
  "nets",
  "numeric",
  "runtime",
];
const SOURCE = path.resolve(import.meta.dirname, "../../src");

const folderOf = (file) => path.relative(SOURCE, file).split(path.sep)[0];

function objection(file, specifier) {
  const from = folderOf(file);
  if (!specifier.startsWith(".")) {
    if (from === "runtime") return "runtime/ depends on nothing.";
    if (specifier.startsWith("node:") && from !== "cli") return "Only cli/ touches Node.";
    return undefined;
  }
  const to = folderOf(path.resolve(path.dirname(file), specifier));
  if (from === "ui" && to === "cli") return "The page cannot import from cli/, which needs Node.";
  if (ORDER.includes(to) && ORDER.indexOf(to) < ORDER.indexOf(from)) {
    return `${from}/ cannot import from ${to}/: imports point down ${ORDER.join(" > ")}.`;
  }
  return undefined;
}

export const importDirection = {
  meta: { type: "problem", schema: [] },
  create(context) {
    const check = ({ source }) => {
      const message = typeof source?.value === "string" && objection(context.filename, source.value);
      if (message) context.report({ node: source, message });
    };
    return {
      ImportDeclaration: check,
      ImportExpression: check,
      ExportAllDeclaration: check,
      ExportNamedDeclaration: check,
    };
  },
};
