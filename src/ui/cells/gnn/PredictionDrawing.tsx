import { useEffect, useState } from "react";
import { messageOf } from "../../../runtime/errors";
import type { ModelFile } from "../../../runtime/format";
import type { Graph } from "../../../runtime/graph/graph";
import type { TableInfo } from "../../../tables/types";
import { tables } from "../../engine/tables";
import GraphDrawing from "../../graph/GraphDrawing";
import { Notice } from "../../widgets/Notice";
import { colouredBy } from "./colourings";

interface PredictionDrawingProps {
  graph: Graph;
  model: ModelFile;
  /** The model's predictions for that graph. While they are redone it is left out, and the last drawing stays. */
  table?: TableInfo;
}

export default function PredictionDrawing({ graph, model, table }: PredictionDrawingProps) {
  const [shown, setShown] = useState<ReturnType<typeof colouredBy> | { error: string }>();
  useEffect(() => {
    if (!table) return;
    let wanted = true;
    tables
      .column(table.name, "prediction")
      .then((predicted) => colouredBy(predicted, model, graph))
      .catch((error) => ({ error: messageOf(error) }))
      .then((next) => wanted && setShown(next));
    return () => void (wanted = false);
  }, [graph, model, table]);
  if (!shown) return null;
  return "error" in shown ? (
    <Notice tone="error">The predictions could not be drawn. {shown.error}</Notice>
  ) : (
    <GraphDrawing {...shown} />
  );
}
