import type { ComponentProps } from "react";
import "./controls.css";

type Option<T extends string> = T | { value: T; label: string; disabled?: boolean };

interface SelectProps<T extends string> extends Omit<ComponentProps<"select">, "value" | "onChange"> {
  value: T | "" | undefined;
  options: readonly Option<T>[];
  onChange(value: T): void;
  /** Shown while nothing is chosen. */
  placeholder?: string;
}

export function Select<T extends string>({
  value = "",
  options,
  onChange,
  placeholder,
  ...rest
}: SelectProps<T>) {
  const items = options.map((option) =>
    typeof option === "string" ? { value: option, label: option } : option,
  );
  return (
    <select
      className="control"
      value={value}
      onChange={(event) => onChange(event.target.value as T)}
      {...rest}
    >
      {!items.some((item) => item.value === value) && (
        <option value={value} disabled>
          {value || (placeholder ?? "Choose…")}
        </option>
      )}
      {items.map(({ label, ...item }) => (
        <option key={item.value} {...item}>
          {label}
        </option>
      ))}
    </select>
  );
}
