import { ReactFlowProvider } from "@xyflow/react";
import "@xyflow/react/base.css";
import { memo, useCallback, useLayoutEffect, useMemo, useRef } from "react";
import type { Shape } from "../../nets/layers/kind";
import type { Wiring } from "../../nets/wiring";
import { Button } from "../widgets/Button";
import { Notice } from "../widgets/Notice";
import type { Positions } from "./arrange";
import { Editor, type EditorProps } from "./Editor";
import { withUniqueNames } from "./edits";
import type { Net, NetChange } from "./useEditor";
import "./NetCanvas.css";

export interface NetCanvasProps {
  /** The hidden layers, then the output layer. */
  wiring: Wiring;
  inputShape: Shape;
  inputLabel: string;
  outputLabel: string;
  /** Only of the layers that the user dragged. */
  positions: Positions | undefined;
  /** One step of undo. Quick changes with the same key are one step together. */
  onChange(change: NetChange, mergeKey?: string): void;
}

/** Edits a net. It redraws only when the net's content changes, however often its parent renders. */
export default function NetCanvas({
  wiring,
  inputShape,
  positions = {},
  onChange,
  ...labels
}: NetCanvasProps) {
  const content = JSON.stringify({ wiring, inputShape, positions });
  const net = useMemo(() => JSON.parse(content) as Net, [content]);
  const latestOnChange = useRef(onChange);
  useLayoutEffect(() => {
    latestOnChange.current = onChange;
  });
  const change = useCallback<typeof onChange>((...args) => latestOnChange.current(...args), []);
  return <Canvas net={net} onChange={change} {...labels} />;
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
