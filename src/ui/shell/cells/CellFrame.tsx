import { ChevronDown, Play } from "lucide-react";
import { memo, Suspense, useCallback, useRef } from "react";
import { cellKinds, type Cell } from "../../../notebook/cells/registry";
import type { CellState } from "../../../notebook/session";
import { cellViews, editorOf } from "../../cells/views";
import { updateCell, useNotebook } from "../../store/notebook";
import { session, useCellState } from "../../store/states";
import { Button, IconButton } from "../../widgets/Button";
import { Notice, Warnings } from "../../widgets/Notice";
import { CellActivity, FirstRows } from "./CellActivity";
import { CellMenu } from "./CellMenu";
import { CellName } from "./CellName";
import { CellStatus } from "./CellStatus";
import { EditorBoundary } from "./EditorBoundary";
import { FileWarnings } from "./FileWarnings";
import { NextSteps } from "./NextSteps";
import { cellElementId } from "./reveal";
import { useNearView } from "./use-near-view";
import "./CellFrame.css";

interface CellFrameProps {
  cell: Cell;
  index: number;
  isLast: boolean;
}

export const CellFrame = memo(function CellFrame({ cell, index, isLast }: CellFrameProps) {
  const state = useCellState(cell.id);
  const collapsed = cell.view?.collapsed ?? false;
  const Icon = cellViews[cell.kind].icon;
  const frame = useRef<HTMLElement>(null);
  const isDrawn = useNearView(frame);
  return (
    <section
      ref={frame}
      id={cellElementId(cell.id)}
      className="cell"
      aria-label={cell.name}
      tabIndex={-1}
      data-cell={cell.name}
      data-kind={cell.kind}
      data-status={state.status}
      data-collapsed={collapsed}
    >
      <header className="cell-head">
        <span className="cell-kind" title={cellKinds[cell.kind].help}>
          <Icon size={14} aria-hidden />
          {cellKinds[cell.kind].label}
        </span>
        <CellName cell={cell} />
        <span className="spacer" />
        {state.activity ? (
          <CellActivity id={cell.id} activity={state.activity} />
        ) : (
          <CellStatus id={cell.id} state={state} size={collapsed ? "whole" : undefined} />
        )}
        {state.held && state.status !== "running" && (
          <Button icon={Play} onClick={() => session.runAgain(cell.id)}>
            Run again
          </Button>
        )}
        <IconButton
          icon={ChevronDown}
          className="cell-collapse"
          label={collapsed ? "Expand cell" : "Collapse cell"}
          onClick={() => updateCell(cell.id, { view: { ...cell.view, collapsed: !collapsed } })}
        />
        <CellMenu cell={cell} index={index} isLast={isLast} />
      </header>
      <FileWarnings cell={cell} />
      {!collapsed && (isDrawn ? <CellBody cell={cell} state={state} /> : <div className="cell-unseen" />)}
      {!collapsed && <NextSteps cell={cell} state={state} index={index} />}
    </section>
  );
});

/** What is wrong with the rows that a cell learns from, unless its result says so already. */
function TrainingWarnings({ cell, state: { output } }: { cell: Cell; state: CellState }) {
  const report = useNotebook(({ notebook }) => notebook.trained.get(cell.id)?.report);
  if (!output.job && !output.batch) return null;
  const said = (report as { warnings?: string[] } | undefined)?.warnings ?? [];
  return <Warnings warnings={output.warnings?.filter((warning) => !said.includes(warning))} />;
}

function CellBody({ cell, state }: { cell: Cell; state: CellState }) {
  const Editor = editorOf(cell);
  const update = useCallback(
    (changes: Partial<Cell>, mergeKey?: string) => updateCell(cell.id, changes, mergeKey),
    [cell.id],
  );
  return (
    <div className="cell-body stack">
      <EditorBoundary cell={cell}>
        <Suspense fallback={<div className="cell-placeholder" />}>
          <Editor cell={cell} state={state} update={update} />
        </Suspense>
      </EditorBoundary>
      <TrainingWarnings cell={cell} state={state} />
      {state.activity?.preview && <FirstRows preview={state.activity.preview} />}
      {state.message && !state.activity && (
        <div className="cell-message">
          <Notice tone={state.status === "error" ? "error" : "info"}>{state.message}</Notice>
        </div>
      )}
    </div>
  );
}
