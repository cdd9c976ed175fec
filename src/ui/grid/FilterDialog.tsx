import { type KeyboardEvent, useState } from "react";
import type { ColumnInfo } from "../../runtime/column";
import { messageOf } from "../../runtime/errors";
import { MOMENTS, ORDERED } from "../../tables/steps/find-column";
import type { Step } from "../../tables/steps/registry";
import { valueSql } from "../../tables/steps/typed-values";
import type { TableInfo } from "../../tables/types";
import { formatCount } from "../format";
import { Button } from "../widgets/Button";
import { Checkbox } from "../widgets/Checkbox";
import { Dialog } from "../widgets/Dialog";
import { SearchInput } from "../widgets/SearchInput";
import { TextInput } from "../widgets/TextInput";
import { filterStep, rangeConditions, valuesFilter } from "./conditions";
import { MAX_LISTED, useValueCounts } from "./use-value-counts";
import "./dialogs.css";

interface FilterProps {
  table: TableInfo;
  column: ColumnInfo;
  onAdd(step: Step): void;
}

export function FilterDialog({ onClose, ...filter }: FilterProps & { onClose(): void }) {
  return (
    <Dialog title={`Filter by ${filter.column.name}`} onClose={onClose}>
      {ORDERED.includes(filter.column.type) && <Range {...filter} />}
      <Values {...filter} />
    </Dialog>
  );
}

function Range({ column, onAdd }: FilterProps) {
  const [low, setLow] = useState("");
  const [high, setHigh] = useState("");
  function check(text: string) {
    try {
      if (text.trim()) valueSql(text, column);
      return undefined;
    } catch (error) {
      return messageOf(error);
    }
  }
  const common = { check, placeholder: MOMENTS.includes(column.type) ? "YYYY-MM-DD" : "any" };
  return (
    <form
      method="dialog"
      className="row filter-range"
      onSubmit={(event) => {
        const conditions = rangeConditions(column, low.trim(), high.trim());
        if (conditions.length === 0 || event.currentTarget.querySelector("[aria-invalid=true]"))
          event.preventDefault();
        else onAdd(filterStep(conditions));
      }}
    >
      From <TextInput aria-label="From" value={low} onChange={setLow} {...common} />
      to <TextInput aria-label="To" value={high} onChange={setHigh} {...common} />
      <Button type="submit">Keep this range</Button>
    </form>
  );
}

function Values({ table, column, onAdd }: FilterProps) {
  const [search, setSearch] = useState("");
  const [ticked, setTicked] = useState<(string | null)[]>([]);
  const { values, distinct = 0, error } = useValueCounts(table, column, search);
  const tick = (value: string | null, on: boolean) =>
    setTicked(on ? [...ticked, value] : ticked.filter((each) => each !== value));
  const seeksText = column.type === "text" && search !== "" && ticked.length === 0;
  const status = [
    error,
    !values && !error && "Counting…",
    values?.length === 0 && "No value has that in it.",
    distinct > MAX_LISTED && `The ${MAX_LISTED} commonest of ${formatCount(distinct)}.`,
    ticked.length > 0 && `${ticked.length} ticked.`,
  ];
  return (
    <>
      <SearchInput label="Find a value" value={search} onChange={setSearch} />
      <div className="filter-values" role="group" aria-label="Values" onKeyDown={moveAmongBoxes}>
        {values?.map(({ value, count }, at) => (
          <Checkbox
            key={JSON.stringify(value)}
            checked={ticked.includes(value)}
            tabIndex={at === 0 ? 0 : -1}
            onChange={(on) => tick(value, on)}
          >
            <span className={value ? undefined : "grid-missing"}>
              {value === null ? "missing" : value.slice(0, 200) || "empty"}
            </span>{" "}
            <span className="muted numeric">{formatCount(count)}</span>
          </Checkbox>
        ))}
      </div>
      <form method="dialog" className="row">
        <span className="small muted" role="status">
          {status.filter(Boolean).join(" ")}
        </span>
        <span className="spacer" />
        {seeksText ? (
          <Button
            type="submit"
            variant="primary"
            onClick={() => onAdd(filterStep([{ column: column.name, operator: "contains", value: search }]))}
          >
            Keep all that contain it
          </Button>
        ) : (
          [false, true].map((keeps) => (
            <Button
              key={String(keeps)}
              type="submit"
              variant={keeps ? "primary" : "plain"}
              disabled={ticked.length === 0}
              onClick={() => onAdd(valuesFilter(column, ticked, keeps))}
            >
              {keeps ? "Keep only these" : "Leave these out"}
            </Button>
          ))
        )}
      </form>
    </>
  );
}

/** The list is one stop of the Tab key, however long it is. */
function moveAmongBoxes(event: KeyboardEvent<HTMLElement>) {
  const boxes = [...event.currentTarget.querySelectorAll("input")];
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  boxes[boxes.indexOf(event.target as HTMLInputElement) + step]?.focus();
}
