import { useState } from "react";
import type { Notebook } from "../../notebook/notebook";
import { showFailure } from "../widgets/Toasts";
import { EXAMPLES, loadExample, type Example } from "./examples";
import "./Gallery.css";

export function Gallery({ onOpen }: { onOpen(notebook: Notebook): Promise<void> }) {
  const [loading, setLoading] = useState(false);

  async function open(example: Example) {
    setLoading(true);
    try {
      await onOpen(await loadExample(example));
    } catch (error) {
      showFailure(`Could not open the example "${example.title}".`, error);
    } finally {
      setLoading(false);
    }
  }

  return (
    <div className="gallery">
      {EXAMPLES.map((example) => (
        <button
          key={example.file}
          type="button"
          className="example"
          disabled={loading}
          onClick={() => void open(example)}
        >
          <img src={example.picture} width={64} height={64} alt="" />
          <span>
            <strong>{example.title}</strong>
            <span className="muted">{example.summary}</span>
          </span>
        </button>
      ))}
    </div>
  );
}
