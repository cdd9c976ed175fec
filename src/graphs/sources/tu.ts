import { numberColumn, textColumn, type Column } from "../../runtime/column";
import { InputError, plural } from "../../runtime/errors";
import { serial } from "../parts/columns";
import type { TuSource } from "./kinds/tu";
import { tuName } from "./tu-names";
import type { Built, SourceInputs } from "./types";

/** Lines of numbers with commas between them, as columns. */
function parse(file: string, text: string): Float64Array[] {
  const lines = text.trim() ? text.trimEnd().split(/\r\n?|\n/) : [];
  const width = (lines[0] ?? "").split(",").length;
  // No more lines than this can be sound, so a wide first line cannot claim more memory than the file takes.
  const room = Math.min(lines.length, Math.ceil(text.length / width));
  const columns = Array.from({ length: width }, () => new Float64Array(room));
  lines.forEach((line, row) => {
    const fields = line.split(",");
    const isSound =
      fields.length === width &&
      fields.every(
        (field, at) =>
          !Number.isNaN((columns[at][row] = Number(field.trim() || NaN))) || /^\s*nan\s*$/i.test(field),
      );
    if (!isSound)
      throw new InputError(
        `Line ${row + 1} of "${file}" is "${line.slice(0, 40)}". It should be ${plural(width, "number")}.`,
      );
  });
  return columns;
}

/** The format of the TUDataset collection. Nodes and graphs count from 1, and labels are categories. */
export async function fromTuFiles({ files }: TuSource, inputs: SourceInputs): Promise<Built> {
  const parts = new Map<string, { file: string; columns: Float64Array[] }>();
  for (const file of files) {
    const name = tuName(file);
    if (!name)
      throw new InputError(
        `"${file}" is not named as TU files are, such as NAME_A.txt or NAME_node_labels.txt.`,
      );
    parts.set(name.part, { file, columns: parse(file, await inputs.files![file].text()) });
  }
  function needed(part: string, width: number, most: number, what: string): Int32Array[] {
    const found = parts.get(part);
    if (!found)
      throw new InputError(
        `The file that ends in _${part}.txt is missing. Drop it on the page with the others.`,
      );
    if (found.columns[0].length === 0) return Array.from({ length: width }, () => new Int32Array(0));
    if (found.columns.length !== width)
      throw new InputError(`Each line of "${found.file}" should have ${plural(width, "number")}.`);
    return found.columns.map((values) => {
      const bad = values.findIndex((value) => !(Number.isInteger(value) && value >= 1 && value <= most));
      if (bad >= 0)
        throw new InputError(
          `Line ${bad + 1} of "${found.file}" names the ${what} ${values[bad]}, but they count from 1 to ${most}.`,
        );
      return new Int32Array(values).map((value) => value - 1);
    });
  }
  const linesOf = (part: string) => parts.get(part)?.columns[0].length;
  const size = linesOf("graph_indicator") ?? 0;
  const listed = linesOf("graph_labels") ?? linesOf("graph_attributes");
  const [graph] = needed("graph_indicator", 1, listed ?? size, "graph");
  const [from, to] = needed("A", 2, size, "node");
  const count = listed ?? graph.reduce((most, at) => Math.max(most, at + 1), 0);
  const crossing = from.findIndex((node, at) => graph[node] !== graph[to[at]]);
  if (crossing >= 0)
    throw new InputError(
      `Line ${crossing + 1} of "${parts.get("A")!.file}" links nodes of different graphs. Check that the files belong together.`,
    );

  const attributesOf = (owner: string, length: number): Column[] =>
    ["label", "attribute"].flatMap((role) => {
      const { file, columns = [] } = parts.get(`${owner}_${role}s`) ?? {};
      return columns.map((values, at) => {
        if (values.length !== length)
          throw new InputError(
            `"${file}" has ${plural(values.length, "line")} for ${plural(length, owner)}. Check that the files belong together.`,
          );
        const name = `${owner}_${role}${columns.length > 1 ? `_${at + 1}` : ""}`;
        return role === "label"
          ? textColumn(
              name,
              Array.from(values, (value) => (Number.isNaN(value) ? null : String(value))),
            )
          : numberColumn(name, values);
      });
    });
  return {
    graph: {
      nodes: [{ type: "node", ids: serial("id", size, 1), attributes: attributesOf("node", size), graph }],
      edges: [
        {
          source: "node",
          relation: "link",
          target: "node",
          from,
          to,
          attributes: attributesOf("edge", from.length),
        },
      ],
      graphs: { ids: serial("graph", count, 1), attributes: attributesOf("graph", count) },
    },
  };
}
