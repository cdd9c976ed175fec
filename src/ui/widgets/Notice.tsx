import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import "./Notice.css";

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface NoticeProps {
  tone?: keyof typeof ICONS;
  children: ReactNode;
}

export function Notice({ tone = "info", children }: NoticeProps) {
  const Icon = ICONS[tone];
  return (
    <div className={`notice notice-${tone}`} role={tone === "error" ? "alert" : undefined}>
      <Icon size={15} aria-hidden />
      <div>{children}</div>
    </div>
  );
}

/** A notice with buttons that act on it. */
export function Offer({ tone, actions, children }: NoticeProps & { actions: ReactNode }) {
  return (
    <Notice tone={tone}>
      <div className="offer">
        <div>{children}</div>
        <div className="offer-actions">{actions}</div>
      </div>
    </Notice>
  );
}

export function Notes({ notes }: { notes: readonly string[] | undefined }) {
  if (!notes?.length) return null;
  return (
    <Notice>
      {notes.map((note, index) => (
        <p key={index}>{note}</p>
      ))}
    </Notice>
  );
}

export const Warnings = ({ warnings = [] }: { warnings: readonly string[] | undefined }) =>
  warnings.map((warning) => (
    <Notice key={warning} tone="warning">
      {warning}
    </Notice>
  ));
