import { ChevronRight } from "lucide-react";
import { useState, type ReactNode } from "react";
import "./Fold.css";

interface FoldProps {
  title: string;
  /** A few words on what is inside, beside the title. */
  summary?: ReactNode;
  initiallyOpen?: boolean;
  children: ReactNode;
}

/** Keeps options out of the way. Its content is only rendered while open. */
export function Fold({ title, summary, initiallyOpen = false, children }: FoldProps) {
  const [open, setOpen] = useState(initiallyOpen);
  return (
    <div className="fold">
      <button type="button" className="fold-head" aria-expanded={open} onClick={() => setOpen(!open)}>
        <ChevronRight size={15} aria-hidden />
        {title}
        {summary && <span className="fold-summary">{summary}</span>}
      </button>
      {open && <div className="fold-body stack">{children}</div>}
    </div>
  );
}
