import { Copy, X } from "lucide-react";
import { useState } from "react";
import { create } from "zustand";
import { Button, IconButton } from "../../widgets/Button";
import { showFailure } from "../../widgets/Toasts";
import "./Usage.css";

/** For the cell of this name, which was exported last. */
export const useUsage = create<{ cell?: string; lines?: string }>(() => ({}));

export function Usage({ cell }: { cell: string }) {
  const lines = useUsage((usage) => (usage.cell === cell ? usage.lines : undefined));
  const [copied, setCopied] = useState<string>();
  if (!lines) return null;
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(lines);
      setCopied(lines);
    } catch (error) {
      showFailure("Could not copy the lines.", error);
    }
  };
  return (
    <div className="usage" role="group" aria-label="How to use the model">
      <div className="row">
        <strong>Use it in any browser or Node program</strong>
        <span className="spacer" />
        <Button icon={Copy} onClick={() => void copy()}>
          {copied === lines ? "Copied" : "Copy"}
        </Button>
        <IconButton
          icon={X}
          label="Hide these lines"
          onClick={() => useUsage.setState({ cell: undefined })}
        />
      </div>
      <pre>{lines}</pre>
    </div>
  );
}
