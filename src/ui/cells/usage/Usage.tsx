import { X } from "lucide-react";
import { useEffect, useRef } from "react";
import { create } from "zustand";
import { IconButton } from "../../widgets/Button";
import { CopyButton } from "../../widgets/CopyButton";
import "./Usage.css";

interface Shown {
  cell: string;
  heading: string;
  lines: string;
  notes?: string[];
}

/** For the cell that was exported last. */
const useUsage = create<{ shown?: Shown }>(() => ({}));

export const showUsage = (shown: Shown) => useUsage.setState({ shown });

export function Usage({ cell }: { cell: string }) {
  const shown = useUsage(({ shown }) => (shown?.cell === cell ? shown : undefined));
  const panel = useRef<HTMLDivElement>(null);
  useEffect(() => {
    panel.current?.scrollIntoView({ block: "nearest" });
  }, [shown]);
  if (!shown) return null;
  const { heading, lines, notes = [] } = shown;
  return (
    <div ref={panel} className="usage" role="group" aria-label="How to use the model">
      <div className="row">
        <strong>{heading}</strong>
        <span className="spacer" />
        <CopyButton text={lines} />
        <IconButton
          icon={X}
          label="Hide these lines"
          onClick={() => useUsage.setState({ shown: undefined })}
        />
      </div>
      <pre>{lines}</pre>
      {notes.map((note) => (
        <p key={note} className="small">
          {note}
        </p>
      ))}
    </div>
  );
}
