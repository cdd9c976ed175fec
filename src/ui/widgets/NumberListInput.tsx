import { parseNumbers } from "./number-list";
import { TextInput, type TextInputProps } from "./TextInput";

interface NumberListInputProps extends Omit<TextInputProps, "value" | "onChange" | "check"> {
  value: number[] | undefined;
  /** An emptied field gives `undefined`. */
  onChange(value: number[] | undefined): void;
  check?(value: number[] | undefined): string | undefined;
}

const parse = (text: string) => (text.trim() === "" ? undefined : parseNumbers(text));

export function NumberListInput({ value, onChange, check, ...rest }: NumberListInputProps) {
  return (
    <TextInput
      value={value?.join(", ") ?? ""}
      onChange={(text) => String(parse(text)) !== String(value) && onChange(parse(text))}
      check={(text) =>
        parseNumbers(text).every(Number.isFinite)
          ? check?.(parse(text))
          : "Enter numbers with commas between them."
      }
      {...rest}
    />
  );
}
