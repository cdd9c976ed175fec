import { Plus, X } from "lucide-react";
import { useRef, useState, type ClipboardEvent, type KeyboardEvent } from "react";
import { flushSync } from "react-dom";
import type { TypedCell as Cell } from "../../../notebook/cells/typed";
import { COLUMN_TYPES } from "../../../runtime/column";
import { TableView } from "../../grid/TableView";
import { Button, IconButton } from "../../widgets/Button";
import { Fold } from "../../widgets/Fold";
import { Notes, Notice } from "../../widgets/Notice";
import { Select } from "../../widgets/Select";
import type { CellViewProps } from "../props";
import { grown, HEADER, MAX_COLUMNS, MAX_ROWS, parseBlock, written, type Sheet } from "./sheet";
import "./TypedCell.css";

export default function TypedCell({ cell, state, update }: CellViewProps<Cell>) {
  const { columns, rows } = cell;
  const grid = useRef<HTMLTableElement>(null);
  const [tooBig, setTooBig] = useState(false);

  function resize(sheet: Sheet) {
    const fits = sheet.rows.length <= MAX_ROWS && sheet.columns.length <= MAX_COLUMNS;
    setTooBig(!fits);
    if (fits) update(sheet);
  }

  function move(event: KeyboardEvent<HTMLInputElement>, row: number, column: number) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.nativeEvent.isComposing) return;
    const { key, shiftKey } = event;
    const { selectionStart, selectionEnd, value } = event.currentTarget;
    if (key === "ArrowUp" || (key === "Enter" && shiftKey)) row--;
    else if (key === "ArrowDown" || key === "Enter") row++;
    else if (key === "ArrowLeft" && !shiftKey && selectionEnd === 0) column--;
    else if (key === "ArrowRight" && !shiftKey && selectionStart === value.length) column++;
    else return;
    event.preventDefault();
    if (key === "Enter" && row === rows.length) flushSync(() => resize(grown(cell, row + 1, 0)));
    const next = grid.current?.querySelector<HTMLInputElement>(`[data-at="${row},${column}"]`);
    next?.focus();
    next?.select();
  }

  function paste(event: ClipboardEvent, row: number, column: number) {
    const text = event.clipboardData.getData("text/plain");
    if (!/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    event.stopPropagation();
    resize(written(cell, row, column, parseBlock(text)));
  }

  const entry = (row: number, column: number, value = "") => (
    <input
      aria-label={row === HEADER ? `Name of column ${column + 1}` : `Row ${row + 1}, column ${column + 1}`}
      data-at={`${row},${column}`}
      value={value}
      spellCheck={false}
      onChange={(event) => update(written(cell, row, column, [[event.target.value]]), `${row},${column}`)}
      onKeyDown={(event) => move(event, row, column)}
      onPaste={(event) => paste(event, row, column)}
    />
  );

  return (
    <>
      <div className="typed-grid">
        <table ref={grid}>
          <thead>
            <tr>
              <td />
              {columns.map((column, at) => (
                <th key={at} scope="col">
                  <div className="typed-name">
                    {entry(HEADER, at, column.name)}
                    <IconButton
                      icon={X}
                      label={`Remove column ${at + 1}`}
                      disabled={columns.length === 1}
                      onClick={() =>
                        update({
                          columns: columns.toSpliced(at, 1),
                          rows: rows.map((row) => row.toSpliced(at, 1)),
                        })
                      }
                    />
                  </div>
                  <Select
                    aria-label={`Type of column ${at + 1}`}
                    value={column.type ?? "auto"}
                    options={[
                      {
                        value: "auto",
                        label:
                          !column.type && state.table?.columns[at]
                            ? `${state.table.columns[at].type} (detected)`
                            : "Detect the type",
                      },
                      ...COLUMN_TYPES,
                    ]}
                    onChange={(choice) =>
                      update({
                        columns: columns.with(at, {
                          name: column.name,
                          type: COLUMN_TYPES.find((type) => type === choice),
                        }),
                      })
                    }
                  />
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {rows.map((values, row) => (
              <tr key={row}>
                <th scope="row">{row + 1}</th>
                {columns.map((_, at) => (
                  <td key={at}>{entry(row, at, values[at])}</td>
                ))}
                <td>
                  <IconButton
                    icon={X}
                    label={`Remove row ${row + 1}`}
                    onClick={() => update({ rows: rows.toSpliced(row, 1) })}
                  />
                </td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      <div className="row">
        <Button icon={Plus} onClick={() => resize(grown(cell, rows.length + 1, 1))}>
          Add row
        </Button>
        <Button icon={Plus} onClick={() => resize(grown(cell, 1, columns.length + 1))}>
          Add column
        </Button>
        <span className="muted small">Paste into a column's name to bring a header too.</span>
      </div>
      {tooBig && (
        <Notice tone="error">
          A typed table holds up to {MAX_ROWS} rows and {MAX_COLUMNS} columns. Drop a larger one on the page
          as a file.
        </Notice>
      )}
      <Notes notes={state.output.notes} />
      {state.table && (
        <Fold title="The table as read">
          <TableView table={state.table} revision={state.revision} />
        </Fold>
      )}
    </>
  );
}
