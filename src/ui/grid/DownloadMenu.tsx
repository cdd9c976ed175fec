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

async function writeColumns(name: string, headings: Heading[]): Promise<Blob> {
  // No cell can have this name.
  const scratch = "(download)";
  const steps: Step[] = [
    { kind: "choose", mode: "keep", columns: headings.map(({ column }) => column) },
    { kind: "rename", names: headings },
  ];
  try {
    const { failure } = await tables.steps(scratch, name, steps);
    if (failure) throw new Error(failure.message);
    return await write(scratch, "csv");
  } finally {
    await tables.drop(scratch);
  }
}

export function DownloadMenu({ table }: { table: TableInfo }) {
  const { name } = table;
  const [busy, setBusy] = useState(false);
  const [choosing, setChoosing] = useState(false);
  async function save(format: WriteFormat, headings?: Heading[]) {
    setChoosing(false);
    setBusy(true);
    try {
      download(`${name}.${format}`, await (headings ? writeColumns(name, headings) : write(name, format)));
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
            {busy ? "Writing…" : "Download"}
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
