import { Download } from "lucide-react";
import { useState } from "react";
import type { Step } from "../../tables/steps/registry";
import type { TableInfo, WriteFormat } from "../../tables/types";
import { download } from "../download";
import { tables } from "../engine/tables";
import { Button } from "../widgets/Button";
import { Menu, MenuDivider, MenuItem } from "../widgets/Menu";
import { showFailure } from "../widgets/Toasts";
import { ColumnsDownload, type Heading } from "./ColumnsDownload";

const FORMATS: { format: WriteFormat; label: string; help: string }[] = [
  { format: "xlsx", label: "Excel workbook", help: "Dates stay dates, and text stays text" },
  { format: "csv", label: "CSV", help: "For spreadsheets and most programs" },
  { format: "tsv", label: "TSV", help: "The same, with tabs" },
  { format: "json", label: "JSON", help: "An object for each row" },
  { format: "parquet", label: "Parquet", help: "Compact, and keeps every type" },
];

const write = (name: string, format: WriteFormat) => tables.write(name, format, { forSpreadsheet: true });

const choosingSteps = (headings: Heading[]): Step[] => [
  { kind: "choose", mode: "keep", columns: headings.map(({ column }) => column) },
  { kind: "rename", names: headings },
];

let scratches = 0;

async function writeAfter(steps: Step[], name: string, format: WriteFormat): Promise<Blob> {
  if (steps.length === 0) return write(name, format);
  // No cell can have this name. A workbook's sheet is called by what follows the dot.
  const scratch = `(download ${scratches++})`;
  try {
    const { failure, table } = await tables.steps(`${scratch}.${name}`, name, steps);
    if (failure) throw new Error(failure.message);
    return await write(table.name, format);
  } finally {
    await tables.drop(scratch);
  }
}

interface DownloadMenuProps {
  table: TableInfo;
  /** What makes the table into the one on show. */
  steps: Step[];
  label: string;
}

export function DownloadMenu({ table, steps, label }: DownloadMenuProps) {
  const { name } = table;
  const [busy, setBusy] = useState(false);
  const [choosing, setChoosing] = useState(false);
  async function save(format: WriteFormat, headings?: Heading[]) {
    setChoosing(false);
    setBusy(true);
    try {
      download(
        `${name}.${format}`,
        await writeAfter(headings ? [...steps, ...choosingSteps(headings)] : steps, name, format),
      );
    } catch (error) {
      showFailure(`"${name}" could not be downloaded.`, error);
    } finally {
      setBusy(false);
    }
  }
  return (
    <>
      <Menu
        align="end"
        trigger={(props) => (
          <Button variant="quiet" icon={Download} aria-label="Download table" {...props}>
            {busy ? "Writing…" : label}
          </Button>
        )}
      >
        {FORMATS.map(({ format, label, help }) => (
          <MenuItem key={format} label={label} help={help} disabled={busy} onSelect={() => save(format)} />
        ))}
        <MenuDivider />
        <MenuItem
          label="Some columns…"
          help="CSV, with the columns and headings that you choose"
          disabled={busy}
          onSelect={() => setChoosing(true)}
        />
      </Menu>
      {choosing && (
        <ColumnsDownload
          table={table}
          onSave={(headings) => save("csv", headings)}
          onClose={() => setChoosing(false)}
        />
      )}
    </>
  );
}
