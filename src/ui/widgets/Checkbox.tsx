import type { ReactNode } from "react";
import "./controls.css";

interface CheckboxProps {
  checked: boolean;
  onChange(checked: boolean): void;
  hint?: string;
  disabled?: boolean;
  tabIndex?: number;
  children: ReactNode;
}

export function Checkbox({ onChange, hint, children, ...rest }: CheckboxProps) {
  return (
    <label className="checkbox" title={hint}>
      <input type="checkbox" onChange={(event) => onChange(event.target.checked)} {...rest} />
      {children}
    </label>
  );
}
