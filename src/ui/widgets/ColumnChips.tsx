import { X } from "lucide-react";
import { Select } from "./Select";
import "./ColumnChips.css";

interface ColumnChipsProps {
  label: string;
  names: string[];
  chosen: string[];
  /** Says what choosing none means. */
  placeholder?: string;
  onChange(chosen: string[]): void;
}

/** Picks several columns, in order. */
export function ColumnChips({ label, names, chosen, placeholder, onChange }: ColumnChipsProps) {
  const left = names.filter((name) => !chosen.includes(name));
  return (
    <>
      {chosen.map((name, at) => (
        <span key={at} className="chip">
          <span>{name}</span>
          <button
            type="button"
            aria-label={`Remove ${name}`}
            onClick={() => onChange(chosen.toSpliced(at, 1))}
          >
            <X size={13} aria-hidden />
          </button>
        </span>
      ))}
      {left.length > 0 && (
        <Select
          aria-label={label}
          value=""
          options={left}
          placeholder={(chosen.length === 0 && placeholder) || "Add a column…"}
          onChange={(name) => onChange([...chosen, name])}
        />
      )}
    </>
  );
}
