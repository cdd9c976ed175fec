import type { ReactNode } from "react";
import "./Field.css";

interface FieldProps {
  label: string;
  /** Shown on hover. */
  hint?: string;
  children: ReactNode;
}

/** A labelled control. Put several in a `<div className="fields">`. */
export function Field({ label, hint, children }: FieldProps) {
  return (
    <label className="field">
      <span className={hint ? "field-label field-label-hinted" : "field-label"} title={hint}>
        {label}
      </span>
      {children}
    </label>
  );
}
