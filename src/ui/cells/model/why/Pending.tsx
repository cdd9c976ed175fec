import { Button } from "../../../widgets/Button";
import { Notice } from "../../../widgets/Notice";
import type { Work } from "./use-work";
import "./Why.css";

/** Stands in for the result of `work`. `what` completes "Working out …". */
export function Pending({
  work: { error, stopped, setStopped },
  what,
}: {
  work: Work<unknown>;
  what: string;
}) {
  if (error)
    return (
      <Notice tone="error">
        Could not work out {what}. {error}
      </Notice>
    );
  return (
    <div className="row why-pending">
      <span className="muted" role="status">
        {stopped ? `Stopped working out ${what}.` : `Working out ${what}…`}
      </span>
      <Button variant="quiet" onClick={() => setStopped(!stopped)}>
        {stopped ? "Start again" : "Stop"}
      </Button>
    </div>
  );
}
