import { Download, NotebookText, Trash2 } from "lucide-react";
import { hasCopy, useDownloads } from "../../storage/downloads";
import { useLibrary } from "../../storage/library";
import { erasesAfterAWeek, WEEK_WARNING } from "../../storage/space";
import { IconButton } from "../../widgets/Button";
import { Notice } from "../../widgets/Notice";
import { addressOf } from "../navigation";
import { deleteNotebook, downloadNotebook } from "../notebook-actions";
import { describeNotebook } from "./describe";

export function NotebookList() {
  const { notebooks, problem, saves } = useLibrary();
  const downloads = useDownloads();
  if (notebooks.length === 0 && !problem) return null;
  const atRisk = erasesAfterAWeek() ? notebooks.filter((summary) => !hasCopy(summary, downloads)) : [];
  return (
    <section aria-labelledby="notebooks-heading">
      <h2 id="notebooks-heading">Your notebooks</h2>
      <div className="stack">
        {problem && (
          <Notice tone="warning">
            Notebooks cannot be saved, so download what you want to keep. {problem}
          </Notice>
        )}
        {!problem && atRisk.length > 0 && (
          <Notice tone="warning">{WEEK_WARNING} Download the notebooks marked “No copy” to keep them.</Notice>
        )}
        {notebooks.length > 0 && (
          <ul className="notebook-list">
            {notebooks.map((summary) => (
              <li key={summary.id}>
                <a href={addressOf(summary.id)}>
                  <NotebookText size={16} aria-hidden />
                  <strong>{summary.title}</strong>
                  {saves[summary.id]?.status === "failed" && (
                    <span className="notebook-list-unsaved small">Not saved</span>
                  )}
                  {atRisk.includes(summary) && <span className="notebook-list-at-risk small">No copy</span>}
                  <span className="muted small">{describeNotebook(summary)}</span>
                </a>
                <IconButton
                  icon={Download}
                  label={`Download ${summary.title}`}
                  onClick={() => void downloadNotebook(summary.id)}
                />
                <IconButton
                  icon={Trash2}
                  label={`Delete ${summary.title}`}
                  onClick={() => void deleteNotebook(summary.id)}
                />
              </li>
            ))}
          </ul>
        )}
      </div>
    </section>
  );
}
