import { filesOf } from "../../../notebook/cells/registry";
import { parseNotebook, sniffFormat } from "../../../notebook/file";
import { findFile } from "../../../notebook/notebook";
import { addCell, addFile, currentNotebook, showNotebook } from "../../store/notebook";
import { showFailure } from "../../widgets/Toasts";

export async function openFiles(files: File[]) {
  for (const file of files) {
    try {
      const format = await sniffFormat(file);
      if (format === "notebook") {
        showNotebook(String(Date.now()), parseNotebook(await file.text()));
        continue;
      }
      const notebook = currentNotebook();
      const missing = !findFile(notebook, file.name) && notebook.cells.flatMap(filesOf).includes(file.name);
      const name = addFile(file.name, file);
      if (!missing)
        addCell({
          kind: format === "model" ? "imported" : "data",
          file: name,
          name: file.name.split(".")[0],
        });
    } catch (error) {
      showFailure(`Could not open "${file.name}".`, error);
    }
  }
}

export function pickFiles(_index?: number) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = () => void openFiles([...input.files!]);
  input.click();
}
