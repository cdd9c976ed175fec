import { Download } from "lucide-react";
import { useState } from "react";
import type { TableInfo } from "../../tables/types";
import { Button } from "../widgets/Button";
import { ColumnChips } from "../widgets/ColumnChips";
import { Dialog } from "../widgets/Dialog";
import { Field } from "../widgets/Field";

/** A column to write, and its heading in the file. */
export interface Heading {
  column: string;
  to: string;
}

interface ColumnsDownloadProps {
  table: TableInfo;
  onSave(headings: Heading[]): void;
  onClose(): void;
}

export function ColumnsDownload({ table, onSave, onClose }: ColumnsDownloadProps) {
  const [chosen, setChosen] = useState<string[]>([]);
  const [typed, setTyped] = useState<ReadonlyMap<string, string>>(new Map());
  const headings = chosen.map((column) => ({ column, to: typed.get(column)?.trim() || column }));
  return (
    <Dialog title="Download some columns" onClose={onClose}>
      <div className="row">
        <ColumnChips
          label="Columns"
          names={table.columns.map(({ name }) => name)}
          chosen={chosen}
          onChange={setChosen}
        />
      </div>
      <div className="fields">
        {chosen.map((column) => (
          <Field key={column} label={`Heading for ${column}`}>
            <input
              className="control"
              value={typed.get(column) ?? column}
              onChange={({ target }) => setTyped(new Map(typed).set(column, target.value))}
            />
          </Field>
        ))}
      </div>
      <div className="row">
        <span className="spacer" />
        <Button
          variant="primary"
          icon={Download}
          disabled={chosen.length === 0}
          onClick={() => onSave(headings)}
        >
          Download CSV
        </Button>
      </div>
    </Dialog>
  );
}
