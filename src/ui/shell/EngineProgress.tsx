import { useEngineStart } from "../engine/start-progress";
import "./EngineProgress.css";

export function EngineProgress() {
  const { loading } = useEngineStart();
  if (!loading) return null;
  const { bytesLoaded, bytesTotal } = loading;
  // A host that compresses gives the packed size, which the bytes outgrow.
  const fraction = bytesLoaded < bytesTotal ? bytesLoaded / bytesTotal : undefined;
  return (
    <aside className="engine-progress" aria-label="Start-up">
      <progress aria-label="Loading the table engine" value={fraction} />
      Loading the table engine{bytesLoaded >= 1e6 && `: ${Math.round(bytesLoaded / 1e6)} MB`}
    </aside>
  );
}
