import type { Palette } from "../plot/palette";
import type { Key } from "./looks";

export function Legend({ label, entries, palette }: { label: string; entries: Key; palette: Palette }) {
  const gradient = `linear-gradient(to right, ${palette.scale.map(([, colour]) => colour).join(", ")})`;
  return (
    <div className="graph-legend small numeric" role="group" aria-label="Legend">
      <span className="muted">{label}</span>
      {"swatches" in entries ? (
        entries.swatches.map(({ label, colour }) => (
          <span key={colour}>
            <i style={{ background: colour }} />
            {label}
          </span>
        ))
      ) : (
        <span>
          {entries.low}
          <i className="graph-scale" style={{ background: gradient }} />
          {entries.high}
          {entries.log && <span className="muted">(log scale)</span>}
        </span>
      )}
    </div>
  );
}
