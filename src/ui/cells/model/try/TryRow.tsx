import { useMemo, useState } from "react";
import { loadModel } from "../../../../runtime";
import type { Value } from "../../../../runtime/column";
import { messageOf, plural } from "../../../../runtime/errors";
import { formatCount } from "../../../format";
import { Button } from "../../../widgets/Button";
import { Fold } from "../../../widgets/Fold";
import { Notice } from "../../../widgets/Notice";
import { SearchInput } from "../../../widgets/SearchInput";
import { Caption } from "../result/Caption";
import { Contributions } from "../why/Contributions";
import { RowFinder } from "../why/RowFinder";
import { rowTitle, type Subject } from "../why/subject";
import { Answer } from "./Answer";
import { asOffered, FeatureInput } from "./FeatureInput";
import { typicalValue } from "./typical-value";
import { useStartingRow } from "./use-starting-row";
import "./TryRow.css";

const MAX_FIELDS = 12;

export function TryRow({ subject }: { subject: Subject }) {
  const { model, profiles, table } = subject;
  const [entered, setEntered] = useState<ReadonlyMap<string, Value>>(new Map());
  const [search, setSearch] = useState("");
  const { start, features, startFrom } = useStartingRow(subject);
  const loaded = useMemo(() => loadModel(model), [model]);
  const real = start?.values;
  const row = useMemo(
    () =>
      Object.fromEntries(
        model.features.map((feature) => {
          const value = entered.get(feature.name);
          if (value !== undefined) return [feature.name, value];
          return [
            feature.name,
            real ? asOffered(feature, real[feature.name]) : typicalValue(feature, profiles),
          ];
        }),
      ),
    [model, profiles, entered, real],
  );
  const outcome = useMemo(() => {
    try {
      return { answer: loaded.predict([row], { interval: model.ranges !== undefined })[0] };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  }, [loaded, model, row]);

  if (!features) return <p className="muted">Reading a row…</p>;
  function switchTo(row: number) {
    startFrom(row);
    setEntered(new Map());
  }
  const searchable = model.features.length > MAX_FIELDS;
  const sought = searchable ? search.trim().toLowerCase() : "";
  const found = features.filter(({ name }) => name.toLowerCase().includes(sought));
  return (
    <div className="try stack" role="group" aria-label="Try a row">
      <div className="stack">
        <div className="row">
          <Caption
            title={
              start
                ? `Starting from ${rowTitle(subject, start.row, start.values)}`
                : "Starting from typical values"
            }
          >
            Change a value to see what the model makes of it.
          </Caption>
          <span className="spacer" />
          {entered.size > 0 && (
            <Button variant="quiet" onClick={() => setEntered(new Map())}>
              Reset
            </Button>
          )}
          {table && <RowFinder subject={subject} table={table} action="Start from it" onFind={switchTo} />}
        </div>
        {searchable && (
          <SearchInput
            label="Search features"
            placeholder={`Search ${plural(model.features.length, "feature")}`}
            value={search}
            onChange={setSearch}
          />
        )}
        <div className="try-fields">
          {found.slice(0, MAX_FIELDS).map((feature) => (
            <FeatureInput
              key={feature.name}
              feature={feature}
              value={row[feature.name]}
              onChange={(value) => setEntered((before) => new Map(before).set(feature.name, value))}
            />
          ))}
        </div>
        {found.length === 0 && <p className="muted small">No feature matches.</p>}
        {found.length > MAX_FIELDS && (
          <p className="muted small">Search to reach the other {formatCount(found.length - MAX_FIELDS)}.</p>
        )}
      </div>
      {outcome.answer ? (
        <div className="try-answers">
          {model.targets.map((target) => (
            <Answer
              key={target.name}
              target={target}
              answer={outcome.answer.targets?.[target.name] ?? outcome.answer}
            />
          ))}
        </div>
      ) : (
        <Notice tone="error">{outcome.problem}</Notice>
      )}
      {outcome.answer && (
        <Fold title="Why this answer" summary="what each value adds">
          <Contributions subject={subject} values={row} />
        </Fold>
      )}
    </div>
  );
}
