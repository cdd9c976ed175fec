import { FileText, FileUp } from "lucide-react";
import type { DataCell as Cell } from "../../../notebook/cells/data";
import { findFile } from "../../../notebook/notebook";
import { plural } from "../../../runtime/errors";
import { chooseFiles } from "../../choose-files";
import { formatBytes } from "../../format";
import { TableView } from "../../grid/TableView";
import { useArrivals } from "../../shell/files/arrivals";
import { addFile, useNotebook } from "../../store/notebook";
import { Button } from "../../widgets/Button";
import { Fold } from "../../widgets/Fold";
import { Notes } from "../../widgets/Notice";
import { LinkOffer } from "../keys/LinkOffer";
import type { CellViewProps } from "../props";
import { summaryOf } from "./labels";
import { LikeFile } from "./LikeFile";
import { PackedDates } from "./PackedDates";
import { Questions } from "./Questions";
import { ReadingOptions } from "./ReadingOptions";
import { Sheets } from "./Sheets";
import "./DataCell.css";

const MAX_NOTES = 8;
const MAX_QUESTIONS = 3;

export default function DataCell({ cell, state, update }: CellViewProps<Cell>) {
  const file = useNotebook(({ notebook }) => findFile(notebook, cell.file));
  const arrival = useArrivals((arrivals) => arrivals[cell.id]);
  const report = state.output.read;
  const questions = report?.questions?.slice(0, MAX_QUESTIONS) ?? [];
  const notes = report?.notes.filter((note) => !questions.some((question) => question.note === note)) ?? [];

  const pickFile = () => chooseFiles(([picked]) => picked && update({ file: addFile(picked.name, picked) }));

  return (
    <>
      <div className="data-file">
        <FileText size={16} className="muted" aria-hidden />
        <p>
          <strong>{cell.file || "No file yet"}</strong>
          <span className="muted small">
            {[file && formatBytes(file.size), report && summaryOf(report)].filter(Boolean).join(" · ")}
          </span>
        </p>
        {report && (
          <Sheets cell={cell} report={report} onChoose={(sheet) => update({ options: { sheet } })} />
        )}
        <Button variant={file ? "quiet" : "primary"} icon={FileUp} onClick={pickFile}>
          {file ? "Replace file" : "Choose file"}
        </Button>
      </div>
      {arrival && state.table && <LikeFile cell={cell} table={state.table} arrival={arrival} />}
      <LinkOffer id={cell.id} />
      <Questions questions={questions} options={cell.options} onAnswer={(options) => update({ options })} />
      <Notes notes={notes.slice(0, MAX_NOTES)} />
      {notes.length > MAX_NOTES && (
        <Fold title={plural(notes.length - MAX_NOTES, "more note")}>
          <Notes notes={notes.slice(MAX_NOTES)} />
        </Fold>
      )}
      {file && (
        <ReadingOptions
          options={cell.options ?? {}}
          report={report}
          onChange={(options, field) => update({ options }, field)}
        />
      )}
      {state.table && <TableView table={state.table} revision={state.revision} />}
      {state.table && (
        <PackedDates
          table={state.table}
          onAccept={(column) =>
            update({ options: { ...cell.options, types: { ...cell.options?.types, [column]: "date" } } })
          }
        />
      )}
    </>
  );
}
