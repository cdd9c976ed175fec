import { X } from "lucide-react";
import { create } from "zustand";
import { IconButton } from "../../widgets/Button";
import { CopyButton } from "../../widgets/CopyButton";
import "./Usage.css";

/** For the cell of this name, which was exported last. */
export const useUsage = create<{ cell?: string; lines?: string }>(() => ({}));

export function Usage({ cell }: { cell: string }) {
  const lines = useUsage((usage) => (usage.cell === cell ? usage.lines : undefined));
  if (!lines) return null;
  return (
    <div className="usage" role="group" aria-label="How to use the model">
      <div className="row">
        <strong>Use it in any browser or Node program</strong>
        <span className="spacer" />
        <CopyButton text={lines} />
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
