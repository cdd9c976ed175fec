import { useState } from "react";
import { DAYS_KEPT_DELETED, eraseNotebook, restoreNotebook, useLibrary } from "../../storage/library";
import type { NotebookSummary } from "../../storage/records";
import { Button } from "../../widgets/Button";
import { Fold } from "../../widgets/Fold";
import { showFailure } from "../../widgets/Toasts";
import { describeDeleted } from "./describe";

function DeletedNotebook({ summary }: { summary: NotebookSummary }) {
  const [isAsking, setAsking] = useState(false);
  const restore = () =>
    restoreNotebook(summary.id).catch((error) => showFailure("Could not restore the notebook.", error));
  const erase = () =>
    eraseNotebook(summary.id).catch((error) => showFailure("Could not remove the notebook.", error));
  return (
    <li>
      <strong>{summary.title}</strong>
      <span className="muted small">{isAsking ? "This cannot be undone." : describeDeleted(summary)}</span>
      {/* Keep takes the place of Remove, so that a double click removes nothing. */}
      <Button onClick={() => void (isAsking ? erase() : restore())}>
        {isAsking ? "Remove for good" : "Restore"}
      </Button>
      <Button variant="quiet" onClick={() => setAsking(!isAsking)}>
        {isAsking ? "Keep" : "Remove…"}
      </Button>
    </li>
  );
}

export function RecentlyDeleted() {
  const deleted = useLibrary((library) => library.deleted);
  if (deleted.length === 0) return null;
  return (
    <section className="recently-deleted" aria-label="Recently deleted">
      <Fold title="Recently deleted" summary={`${deleted.length}, kept for ${DAYS_KEPT_DELETED} days`}>
        <ul className="notebook-list">
          {deleted.map((summary) => (
            <DeletedNotebook key={summary.id} summary={summary} />
          ))}
        </ul>
      </Fold>
    </section>
  );
}
