import { useState } from "react";
import { quotedList } from "../../../../runtime/errors";
import { examine } from "../../../engine/predict";
import { Pending } from "./Pending";
import type { RowValues, Subject } from "./subject";
import { TargetSelect } from "./TargetSelect";
import { useWork } from "./use-work";
import { Waterfall } from "./Waterfall";
import { rarityOf } from "./wording";

const MAIN_COLUMNS = 5;

export function useExplanation({ model }: Subject, values: RowValues | undefined, target = 0) {
  const key = values && JSON.stringify(["row", target, model.features.map(({ name }) => values[name])]);
  return useWork(model, key, (signal) => examine(signal, "explainRow", model, values!, target));
}

/** What each of a row's values adds to its prediction. */
export function Contributions({ subject, values }: { subject: Subject; values: RowValues }) {
  const { model, profiles } = subject;
  const [chosen, setTarget] = useState(0);
  const target = chosen < model.targets.length ? chosen : 0;
  const work = useExplanation(subject, values, target);
  const remarkOn = (column: string) =>
    rarityOf(
      values[column],
      profiles?.find(({ name }) => name === column),
    );
  const rare =
    work.result?.contributions
      .slice(0, MAIN_COLUMNS)
      .map(({ column }) => column)
      .filter(remarkOn) ?? [];
  return (
    <>
      <TargetSelect targets={model.targets} value={target} onChange={setTarget} />
      {work.result ? (
        <Waterfall target={model.targets[target]} explanation={work.result} remarkOn={remarkOn} />
      ) : (
        <Pending work={work} what="this row's reasons" />
      )}
      {rare.length > 0 && (
        <p className="muted small">
          This row is extreme in {quotedList(rare)}, which the prediction rests on. The model had few such
          rows to learn from.
        </p>
      )}
    </>
  );
}
