import { useEffect, useRef, useState, type ComponentProps } from "react";
import "./controls.css";

const COMMIT_AFTER_MS = 350;

export interface TextInputProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  value: string;
  /** Called with valid text once typing pauses, on Enter and on leaving the field. */
  onChange(text: string): void;
  /** Says what is wrong with the text, if anything. */
  check?(text: string): string | undefined;
}

/** Holds a draft while the user types, so that half-typed values neither rerun cells nor get stored. */
export function TextInput({ value, onChange, check, onKeyDown, ...rest }: TextInputProps) {
  const [draft, setDraft] = useState<string>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  // Faulty text stays, with its message, until it is mended or the value changes by other means.
  const [leftAt, setLeftAt] = useState<string>();
  if (leftAt !== undefined && leftAt !== value) {
    setLeftAt(undefined);
    setDraft(undefined);
  }
  const problem = draft === undefined ? undefined : check?.(draft);

  const commit = () => {
    clearTimeout(timer.current);
    if (draft !== undefined && draft !== value && !problem) onChange(draft);
  };
  const latestCommit = useRef(commit);
  useEffect(() => {
    latestCommit.current = commit;
  });
  useEffect(() => () => clearTimeout(timer.current), []);

  return (
    <>
      <input
        className="control"
        spellCheck={false}
        autoComplete="off"
        value={draft ?? value}
        aria-invalid={problem !== undefined}
        onChange={(event) => {
          setDraft(event.target.value);
          clearTimeout(timer.current);
          timer.current = setTimeout(() => latestCommit.current(), COMMIT_AFTER_MS);
        }}
        onBlur={() => {
          commit();
          if (problem) setLeftAt(value);
          else setDraft(undefined);
        }}
        onFocus={() => setLeftAt(undefined)}
        onKeyDown={(event) => {
          if (event.key === "Enter") commit();
          if (event.key === "Escape") setDraft(undefined);
          onKeyDown?.(event);
        }}
        {...rest}
      />
      {problem && (
        <span className="control-problem" role="alert">
          {problem}
        </span>
      )}
    </>
  );
}
