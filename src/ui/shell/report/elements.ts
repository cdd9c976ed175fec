/** Text goes in as text nodes, so no value can become markup. */
export function element(tag: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.append(...children);
  return made;
}

export const tableOf = (head: string[], rows: string[][]) =>
  element(
    "table",
    element("tr", ...head.map((text) => element("th", text))),
    ...rows.map((row) => element("tr", ...row.map((text) => element("td", text)))),
  );

function image(source: string, label: string, width: number) {
  return Object.assign(document.createElement("img"), { src: source, alt: label, width });
}

/** A plot's layers, stacked in one image. An SVG that is shown as an image runs nothing. */
function plotImage(plot: HTMLElement) {
  const { clientWidth: width, clientHeight: height } = plot;
  const layers = [...plot.querySelectorAll<SVGElement | HTMLCanvasElement>("svg.main-svg, canvas")].map(
    (layer) =>
      layer instanceof HTMLCanvasElement
        ? `<image width="${width}" height="${height}" href="${layer.toDataURL()}"/>`
        : new XMLSerializer().serializeToString(layer),
  );
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}">${layers.join("")}</svg>`;
  return image(`data:image/svg+xml,${encodeURIComponent(svg)}`, plot.ariaLabel ?? "", width);
}

const SHOWN = ".plot, canvas, table, dl, h3, h4, p";
const LEFT_OUT = ".react-flow, .fields, .table-view, [popover], .try-row";

/** The plots, tables and sentences that a cell shows, without its controls. */
export function resultsIn(body: Element): HTMLElement[] {
  return [...body.querySelectorAll<HTMLElement>(SHOWN)]
    .filter((part) => part.offsetHeight > 0 && !part.closest(LEFT_OUT) && !part.parentElement!.closest(SHOWN))
    .map((part) => {
      if (part instanceof HTMLCanvasElement)
        return image(part.toDataURL(), part.ariaLabel ?? "", part.clientWidth);
      if (part.matches(".plot"))
        return part.querySelector("svg")
          ? plotImage(part)
          : element("p", `Not drawn in time: ${part.ariaLabel}.`);
      if (part.matches("dl")) {
        const texts = (tag: "dt" | "dd") =>
          Array.from(part.querySelectorAll(tag), ({ innerText }) => innerText);
        return tableOf(texts("dt"), [texts("dd")]);
      }
      if (!(part instanceof HTMLTableElement)) return element(part.matches("p") ? "p" : "h3", part.innerText);
      const copyOf = (cell: HTMLTableCellElement) =>
        Object.assign(element(cell.localName, cell.innerText.replace(/\n+/g, "\n")), {
          colSpan: cell.colSpan,
          rowSpan: cell.rowSpan,
        });
      return element(
        "table",
        ...Array.from(part.rows, (row) => element("tr", ...Array.from(row.cells, copyOf))),
      );
    });
}
