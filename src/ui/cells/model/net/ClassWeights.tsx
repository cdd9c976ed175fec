import { useState } from "react";
import type { NetSettings } from "../../../../nets/settings";
import type { ProfiledOutput } from "../../../../notebook/cells/kind";
import type { ColumnProfile } from "../../../../tables/types";
import { useCellState } from "../../../store/states";
import { Field } from "../../../widgets/Field";
import { NumberInput } from "../../../widgets/NumberInput";
import { Select } from "../../../widgets/Select";
import "./ClassWeights.css";

type Weights = NetSettings["classWeights"];

const MAX_LISTED = 40;
const MODES = [
  { value: "none", label: "None" },
  { value: "balanced", label: "Balanced" },
  { value: "each", label: "A number for each" },
];

/** The classes that a profile gives away, which need not be all. */
function labelsOf({ top, type, min = 0, max = 0, distinct }: ColumnProfile): string[] {
  if (top) return top.map(({ value }) => String(value)).sort();
  const unbroken = type === "integer" && max - min + 1 === distinct && distinct <= MAX_LISTED;
  return (unbroken ? Array.from({ length: distinct }, (_, at) => min + at) : [min, max]).map(String);
}

interface ClassWeightsProps {
  cellId: string;
  targets: string[];
  classes?: string[];
  hint?: string;
  value: Weights;
  onChange(value: Weights): void;
}

export function ClassWeights({ cellId, targets, classes, hint, value, onChange }: ClassWeightsProps) {
  const output: ProfiledOutput = useCellState(cellId).output;
  const profiles = output.profiles?.filter(({ name }) => targets.includes(name)) ?? [];
  const [added, setAdded] = useState<string[]>([]);
  const each = typeof value === "object" ? new Map(Object.entries(value)) : undefined;
  const known = classes ?? profiles.flatMap(labelsOf);
  const labels = [...new Set([...known, ...added, ...(each?.keys() ?? [])])];

  function set(label: string, weight: number | undefined) {
    const others = [...each!].filter(([other]) => other !== label);
    onChange(Object.fromEntries(weight === undefined ? others : [...others, [label, weight]]));
  }

  function add(input: HTMLInputElement) {
    if (input.value.trim()) setAdded([...added, input.value.trim()]);
    input.value = "";
  }

  return (
    <>
      <Field label="Class weights" hint={hint}>
        <Select
          value={each ? "each" : value ? "balanced" : "none"}
          options={MODES}
          onChange={(mode) => onChange(mode === "each" ? {} : mode === "balanced" ? mode : undefined)}
        />
      </Field>
      {each && (
        <div className="fields net-class-weights" role="group" aria-label="Weight of each class">
          {labels.map((label) => (
            <Field key={label} label={label}>
              <NumberInput
                value={each.get(label)}
                placeholder="1"
                check={(weight = 1) => (weight < 0 ? "Must be at least 0." : undefined)}
                onChange={(weight) => set(label, weight)}
              />
            </Field>
          ))}
          {profiles.some((profile) => labelsOf(profile).length < profile.distinct) && (
            <Field label="Another class" hint="Type a class as the table has it, and press Enter.">
              <input
                className="control"
                placeholder="Its name"
                onBlur={({ currentTarget }) => add(currentTarget)}
                onKeyDown={({ key, currentTarget }) => key === "Enter" && add(currentTarget)}
              />
            </Field>
          )}
        </div>
      )}
    </>
  );
}
