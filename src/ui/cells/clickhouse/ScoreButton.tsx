import { Database } from "lucide-react";
import { lazy, Suspense, useMemo, useState } from "react";
import { remoteSourceOf } from "../../../notebook/clickhouse/source";
import type { ModelFile } from "../../../runtime/format";
import { useNotebook } from "../../store/notebook";
import { Button } from "../../widgets/Button";

const Scoring = lazy(() => import("./Scoring"));

/** Shown only under a model whose rows come from ClickHouse. */
export function ScoreButton({ id, model }: { id: string; model: ModelFile }) {
  const cells = useNotebook(({ notebook }) => notebook.cells);
  const source = useMemo(() => remoteSourceOf(cells, id), [cells, id]);
  const [isOpen, setOpen] = useState(false);
  if (!source) return null;
  return (
    <>
      <Button icon={Database} onClick={() => setOpen(true)}>
        Score in ClickHouse
      </Button>
      <Suspense>
        {isOpen && <Scoring source={source} model={model} onClose={() => setOpen(false)} />}
      </Suspense>
    </>
  );
}
