import { Field } from "../widgets/Field";
import { Select } from "../widgets/Select";
import type { Look, useLook } from "./use-look";

export function LookFields({
  picks,
  onChange,
}: {
  picks: ReturnType<typeof useLook>;
  onChange(changes: Look): void;
}) {
  const choice = (part: keyof Look, label: string, none?: string, hint?: string) => (
    <Field label={label} hint={hint}>
      <Select
        value={picks[part]?.label ?? ""}
        options={[
          ...(none ? [{ value: "", label: none }] : []),
          ...(none ? picks.numeric : picks.all).map((one) => one.label),
        ]}
        onChange={(next) => onChange({ [part]: next })}
      />
    </Field>
  );
  return (
    <>
      {choice("colour", "Colour by")}
      {choice("size", "Size by", "Nothing")}
      {choice(
        "x",
        "Place across by",
        "Links",
        "Links pulls linked nodes together. Two columns of numbers place them as on a map.",
      )}
      {picks.x && choice("y", "Place up by", "Links")}
    </>
  );
}
