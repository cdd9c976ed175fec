import { useEngineStart } from "../engine/start-progress";
import "./EngineProgress.css";

export function EngineProgress() {
  const { loading } = useEngineStart();
  if (!loading) return null;
  const { bytesLoaded, bytesTotal } = loading;
  // A host that compresses the download reports its compressed size as the total, so the bytes loaded can exceed it.
  const fraction = bytesLoaded < bytesTotal ? bytesLoaded / bytesTotal : undefined;
  const hasArrived = bytesTotal > 0 && bytesLoaded === bytesTotal;
  const soFar = bytesLoaded >= 1e6 ? `: ${Math.round(bytesLoaded / 1e6)} MB` : "";
  return (
    <aside className="engine-progress" aria-label="Start-up">
      <progress aria-label="Loading the table engine" value={fraction} />
      {hasArrived ? "Starting the table engine" : `Loading the table engine${soFar}`}
    </aside>
  );
}
