import { useVirtualizer } from "@tanstack/react-virtual";
import { useRef, useState } from "react";
import { targetNames } from "../../../../models/features/plan";
import type { ColumnFacts, ModelPlan } from "../../../../models/types";
import { plural } from "../../../../runtime/errors";
import { formatCount } from "../../../format";
import { Button } from "../../../widgets/Button";
import { Checkbox } from "../../../widgets/Checkbox";
import { Fold } from "../../../widgets/Fold";
import { SearchInput } from "../../../widgets/SearchInput";
import type { LearningProps } from "./props";
import "./FeaturesFold.css";

const ROW_HEIGHT = 32;

type FeaturesProps = LearningProps & { profiles: ColumnFacts[]; plan?: ModelPlan };

export function FeaturesFold(props: FeaturesProps) {
  const { cell, plan, profiles } = props;
  const count = plan?.features.length ?? cell.features?.length ?? 0;
  const how = cell.features ? "chosen by you" : "chosen automatically";
  return (
    <Fold
      title="Features"
      summary={`${formatCount(count)} of ${plural(profiles.length - targetNames(cell).length, "column")}, ${how}`}
    >
      <FeatureList {...props} />
    </Fold>
  );
}

function FeatureList({ cell, update, profiles, plan }: FeaturesProps) {
  const [search, setSearch] = useState("");
  const scroller = useRef<HTMLDivElement>(null);
  const candidates = profiles.filter(({ name }) => !targetNames(cell).includes(name));
  const found = candidates.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const chosen = new Set(cell.features ?? plan?.features.map(({ name }) => name));
  const { categories = [] } = cell;
  const list = useVirtualizer({
    count: found.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  });

  function choose(columns: ColumnFacts[], on: boolean) {
    const changed = new Set(columns);
    const features = candidates.filter((column) => (changed.has(column) ? on : chosen.has(column.name)));
    update({ features: features.map(({ name }) => name) });
  }

  return (
    <>
      <div className="row">
        <SearchInput label="Search columns" value={search} onChange={setSearch} />
        <Button variant="quiet" onClick={() => choose(found, true)}>
          {search ? "Tick these" : "Tick all"}
        </Button>
        <Button variant="quiet" onClick={() => choose(found, false)}>
          {search ? "Untick these" : "Untick all"}
        </Button>
        <Button variant="quiet" disabled={!cell.features} onClick={() => update({ features: undefined })}>
          Choose automatically
        </Button>
      </div>
      <div ref={scroller} className="feature-list" role="group" aria-label="Features">
        {found.length === 0 && <p className="feature-none muted">No column matches.</p>}
        <div style={{ height: list.getTotalSize() }}>
          {list.getVirtualItems().map(({ index, start }) => {
            const column = found[index];
            const use = describeUse(column, plan);
            return (
              <div key={column.name} className="feature" style={{ top: start, height: ROW_HEIGHT }}>
                <Checkbox
                  checked={chosen.has(column.name)}
                  onChange={(on) => choose([column], on)}
                  hint={column.name}
                >
                  <span>{column.name}</span>
                </Checkbox>
                <span className="muted small" title={use}>
                  {use}
                </span>
                {column.type === "integer" && (
                  <Checkbox
                    checked={categories.includes(column.name)}
                    hint="Its numbers are names, such as postcodes or ids, and not amounts."
                    onChange={(on) =>
                      update({
                        categories: on
                          ? [...categories, column.name]
                          : categories.filter((name) => name !== column.name),
                      })
                    }
                  >
                    As categories
                  </Checkbox>
                )}
              </div>
            );
          })}
        </div>
      </div>
    </>
  );
}

function describeUse({ name, type, missing, distinct }: ColumnFacts, plan?: ModelPlan): string {
  const reason = plan?.leftOut.find((column) => column.name === name)?.reason;
  if (reason) return `Left out because it ${reason}`;
  const encoding = plan?.features.find((column) => column.name === name)?.encoding;
  const kind = encoding === "category" ? plural(distinct, "category", "categories") : type;
  return missing > 0 ? `${kind}, ${formatCount(missing)} missing` : kind;
}
