import { Check, Plus } from "lucide-react";
import { useState } from "react";
import type { KeysCell as Cell } from "../../../notebook/cells/keys";
import { describeKey, primaryOf, type Key } from "../../../tables/keys/key";
import { TableView } from "../../grid/TableView";
import { useTables } from "../../store/states";
import { Button } from "../../widgets/Button";
import { Checkbox } from "../../widgets/Checkbox";
import type { CellViewProps } from "../props";
import { Diagram } from "./Diagram";
import { KeyRow } from "./KeyRow";
import { MakeGraphButton } from "./MakeGraphButton";
import "./KeysCell.css";

export default function KeysCell({ cell, state, update }: CellViewProps<Cell>) {
  const tables = useTables(cell.id);
  const [shown, setShown] = useState<string>();
  const { keys: result, parts } = state.output;
  const chosen = [
    ...new Set([...cell.tables, ...cell.keys.flatMap((key) => [key.table, key.to ?? ""])]),
  ].filter(Boolean);
  const declared = new Set(cell.keys.map(describeKey));
  const suggestions = result?.suggestions.filter(({ key }) => !declared.has(describeKey(key))) ?? [];
  const add = (...keys: Key[]) => update({ keys: [...cell.keys, ...keys] });
  const leaveOut = (name: string) =>
    update({
      tables: chosen.filter((table) => table !== name),
      keys: cell.keys.filter((key) => key.table !== name && key.to !== name),
    });

  return (
    <>
      <div className="keys-line" role="group" aria-label="Tables">
        <span className="muted">Tables</span>
        {[
          ...new Set([...tables.map(({ name }) => name).filter((name) => !name.includes(".")), ...chosen]),
        ].map((name) => (
          <Checkbox
            key={name}
            checked={chosen.includes(name)}
            onChange={(on) => (on ? update({ tables: [...chosen, name] }) : leaveOut(name))}
          >
            {name}
          </Checkbox>
        ))}
      </div>
      {result && <Diagram result={result} />}
      {cell.keys.map((key, at) => {
        const check = result?.checks[at];
        const part = parts?.find(({ name, rowCount }) => name === check?.part && rowCount > 0);
        return (
          <div key={at} role="group" aria-label={`Key ${at + 1}`}>
            <KeyRow
              value={key}
              tables={tables}
              onChange={(changed) => update({ keys: cell.keys.with(at, changed) })}
              onRemove={() => update({ keys: cell.keys.toSpliced(at, 1) })}
            >
              <span className="keys-check small" data-check={check?.status}>
                {check?.message}
              </span>
              {part && (
                <Button
                  aria-expanded={shown === part.name}
                  onClick={() => setShown(shown === part.name ? undefined : part.name)}
                >
                  {shown === part.name ? "Hide rows" : "Show rows"}
                </Button>
              )}
            </KeyRow>
            {part && shown === part.name && (
              <>
                <p className="muted small">
                  Other cells can read these rows as <code>{part.name}</code>.
                </p>
                <TableView table={part} revision={state.revision} />
              </>
            )}
          </div>
        );
      })}
      <div className="keys-line">
        <Button
          icon={Plus}
          onClick={() =>
            add({
              kind: primaryOf(cell.keys, chosen[0]) ? "foreign" : "primary",
              table: chosen[0] ?? "",
              columns: [],
            })
          }
        >
          Add a key
        </Button>
        {result && result.links.length > 0 && <MakeGraphButton id={cell.id} name={cell.name} />}
        {suggestions.length > 1 && (
          <Button variant="primary" icon={Check} onClick={() => add(...suggestions.map(({ key }) => key))}>
            Accept all {suggestions.length} suggestions
          </Button>
        )}
      </div>
      {suggestions.length > 0 && (
        <ul className="keys-suggestions" aria-label="Suggested keys">
          {suggestions.map(({ key, reason }) => (
            <li key={describeKey(key)} className="keys-line">
              <Button aria-label={`Accept ${describeKey(key)}`} onClick={() => add(key)}>
                Accept
              </Button>
              {describeKey(key)}
              <span className="muted small">{reason}</span>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
