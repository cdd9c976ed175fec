import type { ComponentProps } from "react";
import "./controls.css";

interface SearchInputProps extends Omit<ComponentProps<"input">, "onChange"> {
  label: string;
  /** Called at each key. */
  onChange(text: string): void;
}

export function SearchInput({ label, onChange, ...rest }: SearchInputProps) {
  return (
    <input
      className="control"
      type="search"
      aria-label={label}
      placeholder={label}
      onChange={(event) => onChange(event.target.value)}
      {...rest}
    />
  );
}
