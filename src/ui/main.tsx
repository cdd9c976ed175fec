import "./styles/base.css";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { startTables } from "./engine/tables";
import { showLinkedPage } from "./manual/show";
import { App } from "./shell/App";
import { startAutosave } from "./shell/autosave";
import { handleNotebookKeys } from "./shell/commands/keys";
import { remindToDownload } from "./shell/download-reminder";
import { followAddress } from "./shell/navigation";
import { keepForOffline } from "./shell/offline";
import { handleUndoKeys } from "./shell/undo-keys";

// DuckDB is slow to start, so its worker does that while the page is drawn and the user looks for a file.
void startTables().ready.then(keepForOffline);
showLinkedPage();
startAutosave();
remindToDownload();
addEventListener("keydown", handleUndoKeys);
addEventListener("keydown", handleNotebookKeys);
addEventListener("hashchange", () => void followAddress());

createRoot(document.getElementById("root")!).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

void followAddress();
