import { DEFAULT_DIGITS } from "../../../math/types";
import { DIGIT_RANGE, type MathCell as Cell } from "../../../notebook/cells/math";
import { tablesOf } from "../../../notebook/run-cell";
import { TableView } from "../../grid/TableView";
import { useTables } from "../../store/states";
import { CodeEditor } from "../../widgets/CodeEditor";
import { Field } from "../../widgets/Field";
import { Fold } from "../../widgets/Fold";
import { TextInput } from "../../widgets/TextInput";
import type { CellViewProps } from "../props";
import { FunctionList } from "./FunctionList";
import { mathLanguage, writtenTable } from "./language";
import { ResultPanel } from "./ResultPanel";
import "./MathCell.css";

const { min, max } = DIGIT_RANGE;
const checkDigits = (text: string) =>
  /^\d+$/.test(text) && Number(text) >= min && Number(text) <= max
    ? undefined
    : `Give a whole number from ${min} to ${max}.`;

export default function MathCell({ cell, state, update }: CellViewProps<Cell>) {
  const tables = useTables(cell.id);
  const lines = state.output.math?.lines ?? [];
  const first = tables.length > 0 ? `matrix(${writtenTable(tables[0].name)})` : "[1, 2; 3, 4]";
  const yielded = tablesOf(state.output).map(({ name }) => name);
  return (
    <>
      <CodeEditor
        label="Expressions"
        value={cell.source}
        onChange={(source) => update({ source }, "source")}
        placeholder={`A = ${first}\ninv(A' * A)`}
        tables={tables}
        language={mathLanguage}
      />
      {/\bbig\s*\(/.test(cell.source) && (
        <div className="row">
          <Field label="Digits of high precision">
            <TextInput
              value={String(cell.digits ?? DEFAULT_DIGITS)}
              check={checkDigits}
              onChange={(text) => update({ digits: Number(text) })}
            />
          </Field>
        </div>
      )}
      <Fold title="Functions" summary="with examples">
        <FunctionList
          onTry={(example) => update({ source: `${cell.source.trimEnd()}\n${example}`.trimStart() })}
        />
      </Fold>
      {lines.length > 0 && (
        <ol className="math-lines" aria-label="Results">
          {lines.map(({ line, source, panels }) => (
            <li key={line} className="math-line">
              <span className="muted small numeric" title={`Line ${line}`}>
                {line}
              </span>
              <code className="math-source" title={source}>
                {source}
              </code>
              <div className="math-panels">
                {panels.map((panel, at) => (
                  <ResultPanel key={`${at} ${panel.prefersHeat}`} panel={panel} />
                ))}
              </div>
            </li>
          ))}
        </ol>
      )}
      {state.table && (
        <Fold
          title="As a table"
          summary={`for later cells: ${yielded.slice(0, 6).join(", ")}${yielded.length > 6 ? ", …" : ""}`}
        >
          <TableView table={state.table} revision={state.revision} />
        </Fold>
      )}
    </>
  );
}
