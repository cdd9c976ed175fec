import type { Cell } from "../../../notebook/cells/registry";
import { plural } from "../../../runtime/errors";
import type { TableInfo } from "../../../tables/types";
import { renderMarkdown } from "../../cells/text/markdown";
import { download } from "../../download";
import { tables } from "../../engine/tables";
import { formatValue } from "../../grid/format-value";
import { currentNotebook } from "../../store/notebook";
import { session } from "../../store/states";
import { showFailure, showToast } from "../../widgets/Toasts";
import { cellElementId } from "../cells/reveal";
import { useDrawsAll } from "../cells/use-near-view";
import { element, resultsIn, tableOf } from "./elements";

const FIRST_ROWS = 15;
const FIRST_COLUMNS = 30;
const MAX_WAITS = 100;
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
const STYLE = `body { max-width: 1100px; margin: 32px auto; padding: 0 16px; font: 15px/1.5 system-ui, sans-serif }
section { margin: 28px 0; overflow-x: auto } h3 { margin-bottom: 4px; font-size: 1em } img { max-width: 100%; break-inside: avoid }
table { margin: 8px 0; border-collapse: collapse; font-size: 13px } th, td { padding: 3px 10px; border-bottom: 1px solid #8884; text-align: left; white-space: pre-line }
tr + tr > th { font-weight: normal } html { print-color-adjust: exact; background: Canvas }
pre { padding: 10px; background: #8882; white-space: pre-wrap }`;

async function firstRows({ name, columns, rowCount }: TableInfo) {
  const shown = columns.slice(0, FIRST_COLUMNS);
  const names = shown.map((column) => column.name);
  const rows = await tables.rows(name, 0, FIRST_ROWS, names);
  const cut = rows.length < rowCount || shown.length < columns.length ? " The first are shown." : "";
  return [
    tableOf(
      names,
      rows.map((row) => row.map((value, at) => (value === null ? "" : formatValue(value, shown[at].type)))),
    ),
    element("p", `${plural(rowCount, "row")} × ${plural(columns.length, "column")}.${cut}`),
  ];
}

async function sectionOf(cell: Cell): Promise<string> {
  if (cell.kind === "text") return `<section>${renderMarkdown(cell.text)}</section>`;
  const body = document.getElementById(cellElementId(cell.id))?.querySelector(".cell-body");
  const table = session.states.get(cell.id)?.table;
  const query = cell.kind === "sql" ? [element("pre", cell.query)] : [];
  return element(
    "section",
    element("h2", cell.name),
    ...query,
    ...(body ? resultsIn(body) : []),
    ...(table ? await firstRows(table) : []),
  ).outerHTML;
}

/** Editors and plots load as they come into sight, so those out of sight are drawn first. */
async function drawAll() {
  useDrawsAll.setState(true, true);
  await session.settled();
  const isDrawing = () =>
    document.querySelector(".cell-placeholder") ??
    [...document.querySelectorAll<HTMLElement>(".plot")].some(
      (plot) => plot.offsetHeight > 0 && !plot.querySelector("svg, [role=alert]"),
    );
  for (let waits = 0; waits < 3 || (waits < MAX_WAITS && isDrawing()); waits++)
    await new Promise((resume) => setTimeout(resume, 100));
}

/** One file without scripts, of the cells that are not collapsed, as the page shows them. */
export async function exportReport() {
  const dismiss = showToast({ message: "Making the report…", stays: true });
  try {
    await drawAll();
    const { title, cells } = currentNotebook();
    const sections = await Promise.all(cells.filter(({ view }) => !view?.collapsed).map(sectionOf));
    const html = `<!doctype html><html lang="en"><meta charset="utf-8"><meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width"><meta name="color-scheme" content="${document.documentElement.dataset.theme}">
${element("title", title).outerHTML}<style>${STYLE}</style>
${cells[0]?.kind === "text" ? "" : element("h1", title).outerHTML}${sections.join("\n")}</html>\n`;
    download(`${title}.html`, new Blob([html], { type: "text/html" }));
  } catch (error) {
    showFailure("Could not make the report.", error);
  }
  useDrawsAll.setState(false, true);
  dismiss();
}
