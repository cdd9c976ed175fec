import { useState } from "react";
import type { Shape } from "../../../../nets/layers/kind";
import { sizeOf, type Layout } from "../../../../nets/layout";
import { weightSpecs } from "../../../../nets/weights";
import { plural } from "../../../../runtime/errors";
import { Button } from "../../../widgets/Button";
import { Notice } from "../../../widgets/Notice";
import { parseNumbers } from "../../../widgets/number-list";

type Weights = Record<string, number[]>;

interface TypedWeightsProps {
  layout: Layout;
  weights: Weights | undefined;
  onChange(weights: Weights | undefined, key: string): void;
}

export function TypedWeights({ layout, weights = {}, onChange }: TypedWeightsProps) {
  const specs = weightSpecs(layout);
  const typable = Object.entries(specs).filter(([, { fromData }]) => !fromData);

  function set(key: string, values: number[] | undefined) {
    const { [key]: old, ...others } = weights;
    const next = values ? { ...weights, [key]: values } : others;
    onChange(Object.keys(next).length > 0 ? next : undefined, key);
  }

  return (
    <>
      <p className="muted small">
        Type or paste numbers. A kernel has a row for each input and a column for each unit. An empty box
        starts as chosen above.
      </p>
      <div className="fields net-tensors">
        {typable.map(([key, { shape }]) => (
          <TensorInput
            key={key}
            name={key}
            shape={shape}
            values={weights[key]}
            onChange={(values) => set(key, values)}
          />
        ))}
      </div>
      {Object.keys(weights)
        .filter((key) => !typable.some(([name]) => name === key))
        .map((key) => (
          <Notice key={key} tone="warning">
            <div className="row">
              Weights are typed in for "{key}", which the net does not have.
              <Button onClick={() => set(key, undefined)}>Clear them</Button>
            </div>
          </Notice>
        ))}
    </>
  );
}

const inRows = (values: number[], width: number) =>
  values.map((value, at) => (at === 0 ? "" : at % width ? "  " : "\n") + value).join("");

function problemOf(values: number[], size: number) {
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) return `Entry ${bad + 1} is not a number.`;
  return values.length === 0 || values.length === size
    ? undefined
    : `It takes ${plural(size, "number")}, but has ${values.length}.`;
}

interface TensorInputProps {
  name: string;
  shape: Shape;
  values: number[] | undefined;
  onChange(values: number[] | undefined): void;
}

/** Stores only a whole tensor. An unfinished one stays in the box, with what it lacks. */
function TensorInput({ name, shape, values = [], onChange }: TensorInputProps) {
  const [draft, setDraft] = useState<string>();
  const [size, width] = [sizeOf(shape), shape.at(-1)!];
  const problem = problemOf(draft === undefined ? values : parseNumbers(draft), size);

  function type(text: string) {
    setDraft(text);
    const typed = parseNumbers(text);
    if (!problemOf(typed, size)) onChange(typed.length > 0 ? typed : undefined);
  }

  return (
    <label className="field">
      <span className="field-label">
        {name} ({shape.join(" × ")})
      </span>
      <textarea
        className="control"
        rows={Math.min(5, size / width)}
        wrap="off"
        spellCheck={false}
        placeholder={size > width ? `${plural(size / width, "row")} of ${width}` : plural(size, "number")}
        value={draft ?? inRows(values, width)}
        aria-invalid={problem !== undefined}
        onChange={({ target }) => type(target.value)}
        onBlur={() => problem || setDraft(undefined)}
      />
      {problem && (
        <span className="control-problem" role="status">
          {problem}
        </span>
      )}
    </label>
  );
}
