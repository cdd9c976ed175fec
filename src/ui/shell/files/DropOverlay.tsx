import { FileUp } from "lucide-react";
import { useEffect, useState } from "react";
import { openFiles } from "./open-files";
import { openPasted } from "./paste";
import "./DropOverlay.css";

// Other drags, such as a layer on its way to the canvas, are none of our business.
const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;

/** Takes files dropped, and tables pasted, anywhere on the page. */
export function DropOverlay() {
  // Each element that the pointer crosses fires its own enter and leave.
  const [depth, setDepth] = useState(0);

  useEffect(() => {
    const listening = new AbortController();
    const on = (type: "dragenter" | "dragleave" | "dragover" | "drop", handle?: (event: DragEvent) => void) =>
      addEventListener(
        type,
        (event) => {
          if (!carriesFiles(event)) return;
          event.preventDefault();
          // Without this, the SQL editor would also get the drop, and paste the file's text.
          event.stopPropagation();
          handle?.(event);
        },
        { capture: true, signal: listening.signal },
      );
    on("dragenter", () => setDepth((now) => now + 1));
    on("dragleave", () => setDepth((now) => Math.max(0, now - 1)));
    on("dragover");
    on("drop", (event) => {
      setDepth(0);
      void openFiles([...event.dataTransfer!.files]);
    });
    addEventListener("paste", openPasted, { signal: listening.signal });
    return () => listening.abort();
  }, []);

  if (depth === 0) return null;
  return (
    <div className="drop-overlay">
      <FileUp size={40} strokeWidth={1.5} aria-hidden />
      <strong>Drop to open</strong>
      <p>Tables, exported models and notebooks. They stay in this tab.</p>
    </div>
  );
}
