import { ChevronLeft, ChevronRight } from "lucide-react";
import { columnLength, valueAt } from "../../runtime/column";
import type { Graph } from "../../runtime/graph/graph";
import { formatCount } from "../format";
import { formatValue } from "../grid/format-value";
import { IconButton } from "../widgets/Button";

interface MemberPickerProps {
  graphs: NonNullable<Graph["graphs"]>;
  member: number;
  onChange(member: number): void;
}

/** Goes through many graphs, or snapshots. */
export function MemberPicker({ graphs, member, onChange }: MemberPickerProps) {
  const count = columnLength(graphs.ids);
  const values = [graphs.ids, ...graphs.attributes.slice(0, 4)].map((column) => {
    const value = valueAt(column, member);
    return `${column.name}: ${value === null ? "–" : formatValue(value, column.type)}`;
  });
  return (
    <div className="row">
      <IconButton
        icon={ChevronLeft}
        label="Previous graph"
        onClick={() => onChange((member + count - 1) % count)}
      />
      <input
        type="range"
        aria-label="Graph shown"
        aria-valuetext={values[0]}
        max={count - 1}
        value={member}
        onChange={({ target }) => onChange(target.valueAsNumber)}
      />
      <IconButton icon={ChevronRight} label="Next graph" onClick={() => onChange((member + 1) % count)} />
      <span className="numeric">
        Graph {formatCount(member + 1)} of {formatCount(count)}
      </span>
      <span className="muted small">{values.join(" · ")}</span>
    </div>
  );
}
