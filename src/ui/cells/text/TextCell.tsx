import { useEffect, useMemo, useRef, useState, type MouseEvent } from "react";
import type { TextCell as Text } from "../../../notebook/cells/text";
import type { CellViewProps } from "../props";
import { renderMarkdown } from "./markdown";
import "./TextCell.css";

export default function TextCell({ cell, update }: CellViewProps<Text>) {
  const [editing, setEditing] = useState(false);
  const field = useRef<HTMLTextAreaElement>(null);
  const blank = cell.text.trim() === "";
  const html = useMemo(() => ({ __html: editing ? "" : renderMarkdown(cell.text) }), [cell.text, editing]);

  useEffect(() => {
    if (editing) field.current?.focus();
  }, [editing]);

  // The frame of a cell that has just been added holds the focus: pass it on, so that the user can type.
  useEffect(() => {
    const frame = requestAnimationFrame(() => {
      if (document.activeElement === field.current?.closest("[data-cell]")) field.current?.focus();
    });
    return () => cancelAnimationFrame(frame);
  }, []);

  function editUnlessBusy({ target }: MouseEvent) {
    if (!(target as Element).closest("a") && getSelection()?.isCollapsed !== false) setEditing(true);
  }

  if (editing || blank)
    return (
      <textarea
        ref={field}
        className="text-source"
        aria-label="Markdown"
        placeholder="Write in Markdown: # Heading, **bold**, - a list"
        rows={cell.text.split("\n").length + 1}
        value={cell.text}
        onChange={(event) => update({ text: event.target.value }, "text")}
        onFocus={() => setEditing(true)}
        onBlur={() => document.hasFocus() && setEditing(false)}
        onKeyDown={(event) => {
          const done =
            event.key === "Escape" ||
            (event.key === "Enter" && (event.shiftKey || event.ctrlKey || event.metaKey));
          if (!done) return;
          event.preventDefault();
          event.currentTarget.closest<HTMLElement>("[data-cell]")?.focus({ preventScroll: true });
        }}
      />
    );

  return (
    <div
      className="prose"
      role="group"
      aria-label="Text. Press Enter to edit it."
      tabIndex={0}
      onClick={editUnlessBusy}
      onKeyDown={(event) => {
        if (event.key !== "Enter" || event.target !== event.currentTarget) return;
        event.preventDefault();
        setEditing(true);
      }}
      dangerouslySetInnerHTML={html}
    />
  );
}
