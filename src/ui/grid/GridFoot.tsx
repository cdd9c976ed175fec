import { Copy, Search, X } from "lucide-react";
import { useState } from "react";
import { plural } from "../../runtime/errors";
import type { TableInfo } from "../../tables/types";
import { formatCount } from "../format";
import { Button, IconButton } from "../widgets/Button";
import { TextInput } from "../widgets/TextInput";
import { addSteps } from "./acts";
import { copyRange } from "./copy-range";
import { DownloadMenu } from "./DownloadMenu";
import { type Looking, stepsOfLook } from "./use-look";
import type { Range } from "./use-selection";

interface GridFootProps {
  table: TableInfo;
  looking: Looking;
  range?: Range;
  error?: string;
  /** Called when the button that had the focus has gone. */
  onDone(): void;
}

export function GridFoot({ table, looking, range, error, onDone }: GridFootProps) {
  const { look, rowCount, search, setSearch, setSort } = looking;
  const [searching, setSearching] = useState(false);
  const steps = stepsOfLook(table, look);

  function clear() {
    setSort(undefined);
    setSearch("");
    setSearching(false);
    onDone();
  }

  function keep() {
    addSteps(table, steps);
    clear();
  }

  return (
    <div className="row small muted">
      <span className="numeric" aria-live="polite">
        {look?.matching && `${formatCount(rowCount)} of `}
        {plural(table.rowCount, "row")} × {plural(table.columns.length, "column")}
        {look?.sort && `, shown by ${look.sort.column}`}
      </span>
      {look && (
        <span className="grid-look">
          <Button
            variant="quiet"
            title="So far only this view has changed. A step changes the table for other cells too."
            onClick={keep}
          >
            Keep as a step
          </Button>
          <IconButton icon={X} label="Show the table as it is" onClick={clear} />
        </span>
      )}
      {error && <span className="grid-error">{error}</span>}
      <span className="spacer" />
      {range && (
        <Button
          variant="quiet"
          icon={Copy}
          aria-label="Copy selection"
          onClick={() => copyRange(table, look, range)}
        >
          Copy
        </Button>
      )}
      {searching ? (
        <TextInput
          type="search"
          aria-label="Search rows"
          placeholder="Text, a number or 2024-03"
          autoFocus
          value={search}
          onChange={setSearch}
        />
      ) : (
        <IconButton icon={Search} label="Search rows" onClick={() => setSearching(true)} />
      )}
      <DownloadMenu
        table={table}
        steps={steps}
        label={look?.matching ? `Download ${plural(rowCount, "row")}` : "Download"}
      />
    </div>
  );
}
