import { useMemo, useState } from "react";
import { loadModel } from "../../../../runtime";
import type { Value } from "../../../../runtime/column";
import { messageOf, plural } from "../../../../runtime/errors";
import type { ModelFile } from "../../../../runtime/format";
import type { ColumnProfile } from "../../../../tables/types";
import { formatCount } from "../../../format";
import { Button } from "../../../widgets/Button";
import { Notice } from "../../../widgets/Notice";
import { SearchInput } from "../../../widgets/SearchInput";
import { Caption } from "../result/Caption";
import { Answer } from "./Answer";
import { FeatureInput } from "./FeatureInput";
import { typicalValue } from "./typical-value";
import "./TryRow.css";

const MOST_FIELDS = 12;

interface TryRowProps {
  model: ModelFile;
  /** Of the table that it was trained on, if that is at hand. */
  profiles?: ColumnProfile[];
}

export function TryRow({ model, profiles }: TryRowProps) {
  const [entered, setEntered] = useState<ReadonlyMap<string, Value>>(new Map());
  const [search, setSearch] = useState("");
  const loaded = useMemo(() => loadModel(model), [model]);
  const row = useMemo(
    () =>
      Object.fromEntries(
        model.features.map((feature) => {
          const value = entered.get(feature.name);
          return [feature.name, value === undefined ? typicalValue(feature, profiles) : value];
        }),
      ),
    [model, profiles, entered],
  );
  const outcome = useMemo(() => {
    try {
      return { answer: loaded.predict([row], { interval: model.ranges !== undefined })[0] };
    } catch (error) {
      return { problem: messageOf(error) };
    }
  }, [loaded, model, row]);

  const searchable = model.features.length > MOST_FIELDS;
  const sought = searchable ? search.trim().toLowerCase() : "";
  const found = model.features.filter(({ name }) => name.toLowerCase().includes(sought));
  return (
    <div className="try stack" role="group" aria-label="Try a row">
      <div className="stack">
        <div className="try-head">
          <Caption title="Try a row">Change a value to see what the model makes of it.</Caption>
          {entered.size > 0 && (
            <Button variant="quiet" onClick={() => setEntered(new Map())}>
              Reset
            </Button>
          )}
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
          {found.slice(0, MOST_FIELDS).map((feature) => (
            <FeatureInput
              key={feature.name}
              feature={feature}
              value={row[feature.name]}
              onChange={(value) => setEntered((before) => new Map(before).set(feature.name, value))}
            />
          ))}
        </div>
        {found.length === 0 && <p className="muted small">No feature matches.</p>}
        {found.length > MOST_FIELDS && (
          <p className="muted small">
            Search to reach the other {formatCount(found.length - MOST_FIELDS)}. They start at typical values.
          </p>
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
    </div>
  );
}
