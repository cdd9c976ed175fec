import { useCallback } from "react";
import type { Surface } from "../../../../models/types";
import { PALETTES, type Palette } from "../../../plot/palette";
import { Plot } from "../../../plot/Plot";
import { useTheme } from "../../../store/theme";
import { classColor, drawSurface } from "./draw-surface";
import { useRun } from "./use-run";

const REDRAW_MS = 500;
const MAX_IN_KEY = 9;

function wordsFor({ axes, labels }: Surface) {
  if (axes.length === 1) return { title: labels ? "Class probabilities" : "Fitted curve", hint: "" };
  return labels
    ? { title: "Decision surface", hint: "The deeper the colour, the surer the model." }
    : { title: "Fitted surface", hint: "A dot that blends in is predicted well." };
}

/** The surface of the run under way, or else `settled`. */
export function SurfacePlot({ id, settled }: { id: string; settled?: Surface }) {
  const live = useRun(id, REDRAW_MS)?.snapshot?.surface;
  const surface = settled ?? live;
  return surface ? <Drawn surface={surface} /> : <div />;
}

function Drawn({ surface }: { surface: Surface }) {
  const draw = useCallback((palette: Palette) => drawSurface(surface, palette), [surface]);
  const palette = PALETTES[useTheme()];
  const { title, hint } = wordsFor(surface);
  const { labels = [], axes, target } = surface;
  return (
    <div>
      <div className="curve-key row small muted">
        <h4 className="model-heading">{title}</h4>
        {labels.length <= MAX_IN_KEY &&
          labels.map((label, index) => (
            <span key={index} title={`${target}: ${label}`}>
              <b style={{ background: classColor(palette, index) }} />
              {String(label)}
            </span>
          ))}
      </div>
      <Plot label={title} height={240} draw={draw} view={[target, ...axes.map(({ name }) => name)].join()} />
      <p className="curve-help muted small">Dots are training rows. {hint}</p>
    </div>
  );
}
