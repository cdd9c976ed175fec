import { TextInput, type TextInputProps } from "./TextInput";

interface NumberInputProps extends Omit<TextInputProps, "value" | "onChange" | "check"> {
  value: number | undefined;
  /** An emptied field gives `undefined`. */
  onChange(value: number | undefined): void;
  check?(value: number | undefined): string | undefined;
}

const parse = (text: string) => (text.trim() === "" ? undefined : Number(text));

export function NumberInput({ value, onChange, check, ...rest }: NumberInputProps) {
  return (
    <TextInput
      inputMode="decimal"
      value={value === undefined ? "" : String(value)}
      onChange={(text) => parse(text) !== value && onChange(parse(text))}
      check={(text) => (Number.isFinite(parse(text) ?? 0) ? check?.(parse(text)) : "Enter a number.")}
      {...rest}
    />
  );
}
