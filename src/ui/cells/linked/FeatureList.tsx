import { useState } from "react";
import type { LinkedPlan } from "../../../tables/linked/types";
import { Checkbox } from "../../widgets/Checkbox";
import { SearchInput } from "../../widgets/SearchInput";
import "./FeatureList.css";

interface FeatureListProps {
  features: LinkedPlan["features"];
  without: string[];
  onChange(without: string[]): void;
}

/** The features by the table that they come from. A table's box ticks all of its features that the search shows. */
export function FeatureList({ features, without, onChange }: FeatureListProps) {
  const [search, setSearch] = useState("");
  const found = features.filter(({ name }) => name.toLowerCase().includes(search.trim().toLowerCase()));
  const tick = (names: string[], on: boolean) =>
    onChange([...without.filter((name) => !names.includes(name)), ...(on ? [] : names)]);
  return (
    <>
      <div className="row">
        <SearchInput label="Find a feature" value={search} onChange={setSearch} />
      </div>
      <div className="linked-features stack">
        {[...new Set(found.map(({ group }) => group))].map((group) => {
          const own = found.filter((feature) => feature.group === group);
          const names = own.map(({ name }) => name);
          return (
            <div key={group} role="group" aria-label={`From ${group}`}>
              <Checkbox
                checked={names.some((name) => !without.includes(name))}
                onChange={(on) => tick(names, on)}
              >
                <strong>From {group}</strong>
              </Checkbox>
              <div className="linked-group">
                {own.map(({ name, about }) => (
                  <Checkbox
                    key={name}
                    hint={about}
                    checked={!without.includes(name)}
                    onChange={(on) => tick([name], on)}
                  >
                    {name}
                  </Checkbox>
                ))}
              </div>
            </div>
          );
        })}
      </div>
    </>
  );
}
