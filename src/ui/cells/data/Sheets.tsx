import { CopyPlus } from "lucide-react";
import type { DataCell } from "../../../notebook/cells/data";
import { plural } from "../../../runtime/errors";
import type { ReadReport } from "../../../tables/read/options";
import { revealCell } from "../../shell/cells/reveal";
import { MAX_CELLS_A_FILE } from "../../shell/files/archives";
import { addCell, useNotebook } from "../../store/notebook";
import { Button } from "../../widgets/Button";
import { Select } from "../../widgets/Select";

interface SheetsProps {
  cell: DataCell;
  report: ReadReport;
  onChoose(sheet: string): void;
}

/** Chooses among a file's tables, or gives each of the others a cell. */
export function Sheets({ cell, report, onChoose }: SheetsProps) {
  const cells = useNotebook(({ notebook }) => notebook.cells);
  const { sheets = [], zip, format, detected } = report;
  if (sheets.length < 2) return null;
  const label = zip ? "Table" : format === "workbook" ? "Sheet" : "List";
  const chosen = sheets.find((sheet) => sheet === cell.options?.sheet) ?? detected.sheet ?? "";
  const others = sheets.filter((sheet) => sheet !== chosen);
  const isAlone = !cells.some(
    (other) => other.kind === "data" && other.file === cell.file && other.id !== cell.id,
  );

  function addOthers() {
    const add = (sheet: string) =>
      addCell({ kind: "data", file: cell.file, name: sheet, options: { sheet } }, cell.id);
    revealCell(others.toReversed().map(add).at(-1)!.id);
  }

  return (
    <>
      <label className="row small data-sheet">
        {label}
        <Select value={chosen} options={sheets} onChange={onChoose} />
      </label>
      {isAlone && sheets.length <= MAX_CELLS_A_FILE && (
        <Button variant="quiet" icon={CopyPlus} onClick={addOthers}>
          Add {plural(others.length, `other ${label.toLowerCase()}`)}
        </Button>
      )}
    </>
  );
}
