import { useEffect, useState } from "react";
import type { CellState } from "../../../../notebook/session";
import { closeRun, readOpenRun, type OpenRun } from "../../../storage/waypoints";
import { useNotebook } from "../../../store/notebook";
import { lockName, train } from "../../../store/training";
import { Button } from "../../../widgets/Button";
import { Notice } from "../../../widgets/Notice";

async function interruptedRun(notebook: string, id: string): Promise<OpenRun | undefined> {
  const { held = [] } = (await navigator.locks?.query()) ?? {};
  return held.some(({ name }) => name === lockName(id)) ? undefined : readOpenRun([notebook, id]);
}

/** Goes on with a run that a reload or a crash broke off. Shown only while the cell is not training. */
export function InterruptedRun({ id, state: { status, signature } }: { id: string; state: CellState }) {
  const notebook = useNotebook((store) => store.id);
  const [waiting, setWaiting] = useState<OpenRun>();
  useEffect(() => {
    if (status !== "ready") return;
    let wanted = true;
    const found = (run?: OpenRun) => {
      if (!wanted) return;
      const resumable = run?.signature === signature ? run : undefined;
      if (resumable && !resumable.retried) void train(id, { resume: resumable });
      else setWaiting(resumable);
    };
    interruptedRun(notebook, id).then(found, () => {});
    return () => void (wanted = false);
  }, [notebook, id, status, signature]);

  if (!waiting) return null;
  return (
    <Notice tone="warning">
      <div className="row">
        Training broke off twice at the same point. The net may need more memory than this browser has.
        <Button onClick={() => void train(id, { resume: waiting })}>Try again from there</Button>
        <Button
          variant="quiet"
          onClick={() => void closeRun([notebook, id]).then(() => setWaiting(undefined))}
        >
          Discard the run
        </Button>
      </div>
    </Notice>
  );
}
