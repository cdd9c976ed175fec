import { Download } from "lucide-react";
import { useState } from "react";
import type { WriteFormat } from "../../tables/types";
import { download } from "../download";
import { tables } from "../engine/tables";
import { Button } from "../widgets/Button";
import { Menu, MenuItem } from "../widgets/Menu";
import { showFailure } from "../widgets/Toasts";

const FORMATS: { format: WriteFormat; label: string; help: string }[] = [
  { format: "csv", label: "CSV", help: "For spreadsheets and most programs" },
  { format: "tsv", label: "TSV", help: "The same, with tabs" },
  { format: "json", label: "JSON", help: "An object for each row" },
  { format: "parquet", label: "Parquet", help: "Compact, and keeps every type" },
];

export function DownloadMenu({ name }: { name: string }) {
  const [busy, setBusy] = useState(false);
  async function save(format: WriteFormat) {
    setBusy(true);
    try {
      download(`${name}.${format}`, await tables.write(name, format, { forSpreadsheet: true }));
    } catch (error) {
      showFailure(`"${name}" could not be downloaded.`, error);
    } finally {
      setBusy(false);
    }
  }
  return (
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
    </Menu>
  );
}
