import { useVirtualizer } from "@tanstack/react-virtual";
import { useRef, useState } from "react";
import { encodingFor } from "../../../../models/features/choose-encoding";
import { targetNames } from "../../../../models/features/plan";
import type { ColumnFacts, ModelPlan, PlannedFeature } from "../../../../models/types";
import type { Needs } from "../../../../runtime/encodings/kind";
import { encodingOf } from "../../../../runtime/encodings/registry";
import { plural } from "../../../../runtime/errors";
import { formatCount } from "../../../format";
import { Button } from "../../../widgets/Button";
import { Checkbox } from "../../../widgets/Checkbox";
import { Fold } from "../../../widgets/Fold";
import { SearchInput } from "../../../widgets/SearchInput";
import { EncodingSelect } from "./EncodingSelect";
import type { ColumnsProps } from "./props";
import "./FeaturesFold.css";

const ROW_HEIGHT = 34;

const targetsOf = ({ target = "", task = "auto" }: ColumnsProps["cell"]) => targetNames({ target, task });

type Plan = Pick<ModelPlan, "features" | "leftOut" | "rows">;
type FeaturesProps = ColumnsProps & { profiles: ColumnFacts[]; plan?: Plan; needs?: Needs };

export function FeaturesFold(props: FeaturesProps) {
  const { cell, plan, profiles } = props;
  const count = plan?.features.length ?? cell.features?.length ?? 0;
  const how = cell.features ? "chosen by you" : "chosen automatically";
  return (
    <Fold
      title="Features"
      summary={`${formatCount(count)} of ${plural(profiles.length - targetsOf(cell).length, "column")}, ${how}`}
    >
      <FeatureList {...props} />
    </Fold>
  );
}

function FeatureList({ cell, update, profiles, plan, needs = { inputs: "scaled" } }: FeaturesProps) {
  const [search, setSearch] = useState("");
  const scroller = useRef<HTMLDivElement>(null);
  const candidates = profiles.filter(({ name }) => !targetsOf(cell).includes(name));
  const found = candidates.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const chosen = new Set(cell.features ?? plan?.features.map(({ name }) => name));
  const planned = new Map(plan?.features.map((feature) => [feature.name, feature]));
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
            const use = describeUse(column, planned.get(column.name), needs, plan);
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
                {plan && chosen.has(column.name) && (
                  <EncodingSelect
                    cell={cell}
                    update={update}
                    column={column}
                    needs={needs}
                    rows={plan.rows}
                  />
                )}
              </div>
            );
          })}
        </div>
      </div>
    </>
  );
}

function describeUse(
  column: ColumnFacts,
  feature: PlannedFeature | undefined,
  needs: Needs,
  plan?: Plan,
): string {
  const { name, type, missing } = column;
  const reason = plan?.leftOut.find((each) => each.name === name)?.reason;
  if (reason) return `Left out because it ${reason}`;
  const use =
    (plan && feature && encodingOf(encodingFor(feature, needs)).describe?.(column, needs, plan.rows)) ?? type;
  return missing > 0 ? `${use}; ${formatCount(missing)} missing` : use;
}
