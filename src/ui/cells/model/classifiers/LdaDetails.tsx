import { useCallback } from "react";
import type { Projection, LdaReport } from "../../../../models/classifiers/types";
import type { ReportWith } from "../../../../models/registry";
import { formatNumber, formatPercent } from "../../../format";
import { drawFigure } from "../../../plot/draw-figure";
import type { Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import { Fold } from "../../../widgets/Fold";
import type { DetailsProps } from "../editors";
import { Caption } from "../result/Caption";
import { FigureTable } from "../result/FigureTable";

const MAX_TERMS = 200;
const MAX_DIRECTIONS = 4;
const MAX_CLASSES = 30;

export default function LdaDetails({ trained: { report } }: DetailsProps<ReportWith<LdaReport>>) {
  const { projection, discriminants = [], means = [] } = report;
  if (!projection) return null;
  const directions = projection.shares.slice(0, MAX_DIRECTIONS).map((_, at) => `LD${at + 1}`);
  const classes = projection.classes.slice(0, MAX_CLASSES);
  const terms = discriminants.slice(0, MAX_TERMS);
  const cut = terms.length < discriminants.length || directions.length < projection.shares.length;
  return (
    <div className="model-section stack">
      {directions.length > 0 && (
        <div className="model-columns">
          <ProjectionPlot projection={projection} target={report.targets[0]} />
          <div className="stack">
            <Caption title="Discriminant directions">
              Each term’s weight, in its own units.{cut && " The cell’s discriminants table has the rest."}
            </Caption>
            <FigureTable
              label="Discriminant directions"
              head={["Term", ...directions]}
              rows={terms.map((row) => [
                row.term,
                ...directions.map((name) => formatNumber(row[name] as number)),
              ])}
            />
          </div>
        </div>
      )}
      <Fold title="Class means" summary="with each class’s prior">
        <FigureTable
          label="Class means"
          head={["Term", ...classes.map(({ label }) => String(label))]}
          rows={[
            ["(Prior)", ...classes.map(({ prior }) => formatPercent(prior))],
            ...terms.map(({ term }, at) => [
              term,
              ...classes.map((_, k) => formatNumber(means[k * discriminants.length + at].mean)),
            ]),
          ]}
        />
      </Fold>
    </div>
  );
}

function ProjectionPlot({
  projection: { shares, classes },
  target,
}: {
  projection: Projection;
  target: string;
}) {
  const draw = useCallback(
    (palette: Palette) => {
      const axis = (at: number) => ({
        title: `LD${at + 1} (${formatPercent(shares[at])} of the separation)`,
        scale: "number" as const,
      });
      const categories = classes.map(({ label }) => String(label));
      const byClass = { title: target, scale: "category" as const, categories };
      return drawFigure(
        {
          mark: "points",
          x: axis(0),
          y: shares.length > 1 ? axis(1) : byClass,
          color: byClass,
          series: classes.map(({ points }, k) => ({
            name: categories[k],
            x: points.map(([x]) => x),
            y: points.map(([, y]) => y ?? k),
          })),
        },
        palette,
      );
    },
    [shares, classes, target],
  );
  return (
    <div>
      <Caption title="Where the classes differ most">
        A dot is a training row. Within a class, the spread is about 1.
      </Caption>
      <Plot label="Training rows on the discriminant directions" height={310} draw={draw} />
    </div>
  );
}
