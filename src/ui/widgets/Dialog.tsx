import { X } from "lucide-react";
import { useEffect, useRef, type ReactNode } from "react";
import { IconButton } from "./Button";
import "./Dialog.css";

interface DialogProps {
  title: string;
  onClose(): void;
  children: ReactNode;
}

/** Modal while it is rendered. Esc, or a click beside it, closes it and gives the focus back. */
export function Dialog({ title, onClose, children }: DialogProps) {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => {
    dialog.current!.showModal();
    (dialog.current!.querySelector("input") ?? dialog.current!.querySelector("select"))?.focus();
  }, []);
  return (
    <dialog
      ref={dialog}
      className="dialog"
      aria-label={title}
      onClose={onClose}
      onClick={({ target }) => target === dialog.current && dialog.current?.close()}
    >
      <div className="stack">
        <div className="row">
          <h2>{title}</h2>
          <span className="spacer" />
          <IconButton icon={X} label="Close" onClick={() => dialog.current!.close()} />
        </div>
        {children}
      </div>
    </dialog>
  );
}
