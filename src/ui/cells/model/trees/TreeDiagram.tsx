import { Minus, Plus } from "lucide-react";
import { useState } from "react";
import type { DrawnNode, TreeDrawing } from "../../../../models/trees/types";
import { plural } from "../../../../runtime/errors";
import type { Target } from "../../../../runtime/format";
import { formatNumber, formatPercent } from "../../../format";
import { PALETTES } from "../../../plot/palette";
import { useTheme } from "../../../store/theme";
import { Button } from "../../../widgets/Button";
import { formatPrediction, formatRows } from "./wording";

const AT_FIRST = { depth: 3, leaves: 10 };

/** The root and the levels below it, as far as they fit without scrolling. */
function firstOpen(nodes: DrawnNode[]): Set<number> {
  const open = new Set<number>();
  const queue = [{ id: 0, depth: 0 }];
  let leaves = 1;
  for (const { id, depth } of queue) {
    const { children } = nodes[id];
    if (!children || depth >= AT_FIRST.depth || (id > 0 && leaves + children.length - 1 > AT_FIRST.leaves))
      continue;
    open.add(id);
    leaves += children.length - 1;
    queue.push(...children.map((child) => ({ id: child, depth: depth + 1 })));
  }
  return open;
}

export function TreeDiagram({ tree, target }: { tree: TreeDrawing; target: Target }) {
  const { nodes, leaves, depth } = tree;
  const [chosen, choose] = useState<{ of: TreeDrawing; open: Set<number> }>();
  const open = chosen?.of === tree ? chosen.open : firstOpen(nodes);
  const setOpen = (ids: Iterable<number>) => choose({ of: tree, open: new Set(ids) });
  const allOpen = nodes.every(({ children }, id) => !children || open.has(id));
  const { series } = PALETTES[useTheme()];
  const colorOf = (label: number) => series[label % series.length];
  const labels = target.kind === "class" ? target.labels : undefined;
  const predictions = nodes.map(({ prediction }) => Number(prediction));
  const [low, high] = [Math.min(...predictions), Math.max(...predictions)];

  function branch(id: number) {
    const { condition, rows, prediction, shares, gain, children } = nodes[id];
    const isOpen = open.has(id);
    const hints = [
      ...(shares ?? []).map(([label, share]) => `${labels![label]}: ${formatPercent(share)}`),
      ...(gain === undefined ? [] : [`Its split gains ${formatNumber(gain)}`]),
    ];
    const bars = shares ?? [[0, (Number(prediction) - low) / (high - low || 1)]];
    return (
      <li key={id}>
        <div className="tree-node" data-leaf={gain === undefined} title={[condition, ...hints].join("\n")}>
          <p className="tree-condition">{condition}</p>
          <p className="tree-outcome">
            <strong>{formatPrediction(prediction, labels !== undefined)}</strong>
            <span className="muted">
              {formatRows(rows)} {rows === 1 ? "row" : "rows"}
            </span>
          </p>
          <div className="tree-bar">
            {bars
              .toSorted(([a], [b]) => a - b)
              .map(([label, share]) => (
                <i key={label} style={{ width: `${100 * share}%`, background: colorOf(label) }} />
              ))}
          </div>
          {gain !== undefined && !children && <p className="muted">Goes on, too deep to draw</p>}
          {children && (
            <button
              type="button"
              aria-expanded={isOpen}
              aria-label={`Branches of ${condition}`}
              onClick={() => setOpen(isOpen ? [...open].filter((other) => other !== id) : [...open, id])}
            >
              {isOpen ? <Minus size={12} aria-hidden /> : <Plus size={12} aria-hidden />}
            </button>
          )}
        </div>
        {children && isOpen && <ul>{children.map(branch)}</ul>}
      </li>
    );
  }

  return (
    <div>
      <div className="tree-head row small muted">
        <h4 className="model-heading">Tree</h4>
        <span>
          {plural(leaves, "leaf", "leaves")}, depth {depth}
        </span>
        {labels ? (
          labels.length <= series.length &&
          labels.map((label, at) => (
            <span key={at}>
              <i style={{ background: colorOf(at) }} />
              {String(label)}
            </span>
          ))
        ) : (
          <span>Each box gives the mean {target.name} of its training rows.</span>
        )}
        {depth > 1 && (
          <Button variant="quiet" onClick={() => setOpen(allOpen ? [0] : nodes.keys())}>
            {allOpen ? "Fold all" : "Unfold all"}
          </Button>
        )}
      </div>
      <div className="tree-diagram" tabIndex={0} role="group" aria-label="Tree">
        <ul>{branch(0)}</ul>
      </div>
    </div>
  );
}
