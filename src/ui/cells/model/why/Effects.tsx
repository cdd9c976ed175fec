import { useState, type ReactNode } from "react";
import type { Effect, Output } from "../../../../models/explain/effects";
import { factorsOf, type Factor } from "../../../../models/explain/grids";
import type { Feature } from "../../../../runtime/format";
import { examine } from "../../../engine/predict";
import { Select } from "../../../widgets/Select";
import { Caption } from "../result/Caption";
import { EffectPlot } from "./EffectPlot";
import { Pending } from "./Pending";
import { readSample, type Subject } from "./subject";
import { useWork } from "./use-work";
import { describeEffect, outputName } from "./wording";
import { Words } from "./Words";

const MAIN_FACTORS = 5;

/** Of two classes the one that matters is enough, since the other is its mirror. */
const outputsOf = ({ model, report }: Subject): Output[] =>
  model.targets.flatMap((own, target) => {
    if (own.kind === "number") return { target, label: 0 };
    if (own.labels.length === 2)
      return {
        target,
        label: own.labels[0] === report?.decision?.positive ? 0 : (own.threshold?.label ?? 1),
      };
    return own.labels.map((_, label) => ({ target, label }));
  });

function useEffects(subject: Subject, factors: Factor[], output: Output) {
  const { model, table } = subject;
  const key = factors.length > 0 ? JSON.stringify(["effects", Boolean(table), factors, output]) : undefined;
  return useWork(model, key, async (signal) =>
    examine(
      signal,
      "effectsOf",
      model,
      factors,
      output,
      table && (await readSample(subject, table, signal)).features,
    ),
  );
}

interface EffectsProps {
  subject: Subject;
  /** The most important first. */
  features: Feature[];
  /** What stands beside the plot. */
  beside?: ReactNode;
}

/** What the main columns do to the prediction, in a line each, and a plot of any column's effect. */
export function Effects({ subject, features, beside }: EffectsProps) {
  const { model, table } = subject;
  const [choice, choose] = useState({ factor: "", output: 0 });
  const [factors, outputs] = [features.flatMap(factorsOf), outputsOf(subject)];
  const factor = factors.find(({ name }) => name === choice.factor) ?? factors[0];
  const output = outputs[choice.output] ?? outputs[0];
  const target = model.targets[output.target];
  const name = outputName(target, output.label);

  const mainFactors = factors.slice(0, MAIN_FACTORS);
  const main = useEffects(subject, mainFactors, output);
  const other = useEffects(subject, mainFactors.includes(factor) ? [] : [factor], output);
  const effect = mainFactors.includes(factor)
    ? main.result?.[mainFactors.indexOf(factor)]
    : other.result?.[0];

  function view(effect: Effect) {
    if (effect.shape === "words") return <Words effect={effect} output={name} />;
    if (effect.shape === "unknown")
      return <p className="muted">The model file does not say what values this column takes.</p>;
    return (
      <div>
        <p className="muted small">
          The mean prediction if {table ? "every row" : "typical rows"} had each value. Dashed: the overall
          mean.
        </p>
        <EffectPlot effect={effect} target={target} label={output.label} />
      </div>
    );
  }

  return (
    <>
      <div className="row">
        <Caption title={`What raises and lowers ${name}`}>
          This is what the model does with a column, which need not be cause and effect.
        </Caption>
        <span className="spacer" />
        {outputs.length > 1 && (
          <Select
            aria-label="Effects on"
            value={String(outputs.indexOf(output))}
            options={outputs.map((each, at) => ({
              value: String(at),
              label: `On ${outputName(model.targets[each.target], each.label)}`,
            }))}
            onChange={(at) => choose({ ...choice, output: Number(at) })}
          />
        )}
      </div>
      {!main.result && <Pending work={main} what="the columns' effects" />}
      {main.result && factors.length > 1 && (
        <ul className="why-main" aria-label="Main effects">
          {main.result.map((each) => (
            <li key={each.factor.name}>
              <strong>{each.factor.name}</strong>: {describeEffect(each, target)}
            </li>
          ))}
        </ul>
      )}
      <div className={beside ? "model-columns" : undefined}>
        <div className="stack why-effect">
          {factors.length > 1 && (
            <label className="row model-heading">
              Effect of
              <Select
                value={factor.name}
                options={factors.map(({ name }) => name)}
                onChange={(factor) => choose({ ...choice, factor })}
              />
            </label>
          )}
          {effect
            ? view(effect)
            : !mainFactors.includes(factor) && <Pending work={other} what="its effect" />}
        </div>
        {beside}
      </div>
    </>
  );
}
