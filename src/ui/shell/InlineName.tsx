import { useState } from "react";
import "./InlineName.css";

interface InlineNameProps {
  label: string;
  value: string;
  onChange(name: string): void;
  /** Says what is wrong with a name, if anything. */
  check(name: string): string | undefined;
}

/** A name that is edited where it stands. Enter or leaving keeps a valid one; Escape gives it up. */
export function InlineName({ label, value, onChange, check }: InlineNameProps) {
  const [draft, setDraft] = useState<string>();
  const name = draft?.trim() ?? value;
  const problem = name === value ? undefined : check(name);

  function finish() {
    if (name !== value && !problem) onChange(name);
    setDraft(undefined);
  }

  return (
    <span className="inline-name">
      <span className="inline-name-size" aria-hidden data-text={draft ?? value} />
      <input
        aria-label={label}
        aria-invalid={problem !== undefined}
        title="Rename"
        spellCheck={false}
        autoComplete="off"
        value={draft ?? value}
        onChange={(event) => setDraft(event.target.value)}
        onBlur={finish}
        onKeyDown={(event) => {
          if (event.key === "Escape") setDraft(undefined);
          if (event.key === "Enter" && !problem && !event.nativeEvent.isComposing) event.currentTarget.blur();
        }}
      />
      {problem && (
        <span className="inline-name-problem" role="alert">
          {problem}
        </span>
      )}
    </span>
  );
}
