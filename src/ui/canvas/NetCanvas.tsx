import { ReactFlowProvider } from "@xyflow/react";
import "@xyflow/react/base.css";
import { memo, useCallback, useLayoutEffect, useMemo, useRef } from "react";
import type { DataFacts, Shape } from "../../nets/layers/kind";
import type { Wiring } from "../../nets/wiring";
import { Button } from "../widgets/Button";
import { Notice } from "../widgets/Notice";
import type { Positions } from "./arrange";
import { Editor, type EditorProps } from "./Editor";
import { withUniqueNames } from "./edits";
import { TrainedCell } from "./Histograms";
import type { Net, NetChange } from "./use-editor";
import "./NetCanvas.css";

interface NetCanvasProps {
  /** The cell whose training the histograms show. */
  cellId: string;
  /** The hidden layers, then the output layer. */
  wiring: Wiring;
  inputShape: Shape;
  facts: DataFacts;
  inputLabel: string;
  outputLabel: string;
  /** Whether the net predicts numbers, in which case its output layer may have an activation. */
  predictsNumbers: boolean;
  /** The user asks for a layer's activations as a table. */
  onFocusLayer?(name: string): void;
  /** The positions of the layers that the user has dragged. The others are placed automatically. */
  positions: Positions | undefined;
  /** One step of undo. Quick changes with the same key are one step together. */
  onChange(change: NetChange, mergeKey?: string): void;
}

/** Edits a net. It redraws only when the net's content changes, however often its parent renders. */
export default function NetCanvas({
  wiring,
  inputShape,
  facts,
  cellId,
  onFocusLayer,
  positions = {},
  onChange,
  ...labels
}: NetCanvasProps) {
  const content = JSON.stringify({ wiring, inputShape, facts, positions });
  const net = useMemo(() => JSON.parse(content) as Net, [content]);
  const latest = useRef({ onChange, onFocusLayer });
  useLayoutEffect(() => {
    latest.current = { onChange, onFocusLayer };
  });
  const change = useCallback<typeof onChange>((...args) => latest.current.onChange(...args), []);
  const focus = useCallback((name: string) => latest.current.onFocusLayer?.(name), []);
  return (
    <TrainedCell value={cellId}>
      <Canvas net={net} onChange={change} onFocusLayer={onFocusLayer && focus} {...labels} />
    </TrainedCell>
  );
}

const Canvas = memo(function Canvas(props: EditorProps) {
  const { wiring } = props.net;
  const unique = withUniqueNames(wiring);
  const clash = wiring.find(({ name }, index) => name !== unique[index].name);
  if (clash) {
    return (
      <Notice tone="warning">
        <div className="row">
          The net cannot be drawn, because the name "{clash.name}" is used twice.
          <Button onClick={() => props.onChange({ wiring: unique })}>Give each layer its own name</Button>
        </div>
      </Notice>
    );
  }
  return (
    <ReactFlowProvider>
      <Editor {...props} />
    </ReactFlowProvider>
  );
});
