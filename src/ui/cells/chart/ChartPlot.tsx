import { Download } from "lucide-react";
import { useCallback } from "react";
import type { ChartCell as Cell } from "../../../notebook/cells/chart";
import type { Figure } from "../../../notebook/charts/data";
import { chartKinds } from "../../../notebook/charts/registry";
import { drawFigure } from "../../plot/draw-figure";
import { headingHeight, withHeading } from "../../plot/heading";
import type { Palette } from "../../plot/palette";
import { NARROW, panelGrid } from "../../plot/panels";
import { Plot } from "../../plot/Plot";
import { downloadPlot, type Draw } from "../../plot/render";
import { Button } from "../../widgets/Button";
import { Menu, MenuItem } from "../../widgets/Menu";

const FILE_WIDTH = 960;

interface ChartProps {
  cell: Cell;
  figure: Figure;
}

function heightOf(figure: Figure, width: number, usual: number): number {
  if (figure.mark === "correlations") return Math.min(width + 40, 760, 200 + 36 * figure.values.length);
  const legend = figure.color && width < NARROW ? 100 : 0;
  return legend + Math.max(usual, 110 + 170 * panelGrid(figure.facet?.categories?.length ?? 1, width).rows);
}

export function ChartPlot({ cell: { chart, title, xTitle, yTitle, colorTitle }, figure }: ChartProps) {
  const draw = useCallback(
    (palette: Palette, width: number) =>
      withHeading(
        drawFigure(figure, palette, { width, xTitle, yTitle, colorTitle }),
        { title },
        palette,
        width,
      ),
    [figure, title, xTitle, yTitle, colorTitle],
  );
  const { x, y, facet, mark } = figure;
  const subject =
    mark === "correlations" ? x.categories!.join(", ") : `${y.title}${x.title && ` by ${x.title}`}`;
  return (
    <Plot
      label={`${chartKinds[chart].label}: ${title ?? subject}`}
      height={heightOf(figure, innerWidth, 380) + (title ? 30 : 0)}
      draw={draw}
      view={[mark, subject, x.scale, y.scale, x.categories?.length, facet?.title].join()}
    />
  );
}

/** The file carries the notes too, since its reader must know what was left out. */
export function ChartDownload({ cell, figure, notes }: ChartProps & { notes?: string[] }) {
  function save(format: "svg" | "png") {
    const heading = { title: cell.title, note: notes?.join(" ") };
    const draw: Draw = (palette, width) =>
      withHeading(drawFigure(figure, palette, { ...cell, width }), heading, palette, width);
    const height = heightOf(figure, FILE_WIDTH, 500) + headingHeight(heading, FILE_WIDTH);
    void downloadPlot(draw, cell.name, format, { width: FILE_WIDTH, height });
  }
  return (
    <Menu
      align="end"
      trigger={(props) => (
        <Button variant="quiet" icon={Download} aria-label="Download chart" {...props}>
          Download
        </Button>
      )}
    >
      <MenuItem label="SVG" help="Sharp at any size, for documents and print" onSelect={() => save("svg")} />
      <MenuItem label="PNG" help="A picture, for slides and mail" onSelect={() => save("png")} />
    </Menu>
  );
}
