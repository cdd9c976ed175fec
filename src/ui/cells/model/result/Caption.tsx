import type { ReactNode } from "react";

/** The heading of a plot or table, and a line on how to read it. */
export function Caption({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div>
      <h4 className="model-heading">{title}</h4>
      <p className="muted small">{children}</p>
    </div>
  );
}
