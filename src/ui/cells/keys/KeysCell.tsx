import { CalendarClock, Check, Network, Plus } from "lucide-react";
import { useState } from "react";
import type { KeysCell as Cell } from "../../../notebook/cells/keys";
import { describeKey, primaryOf, type Key, type TimeSuggestion } from "../../../tables/keys/key";
import { TableView } from "../../grid/TableView";
import { addBlankCell } from "../../shell/cells/actions";
import { currentNotebook } from "../../store/notebook";
import { useTables } from "../../store/states";
import { Button } from "../../widgets/Button";
import { Checkbox } from "../../widgets/Checkbox";
import { Fold } from "../../widgets/Fold";
import { Notes, Warnings } from "../../widgets/Notice";
import { likelyEvents } from "../linked/likely-table";
import type { CellViewProps } from "../props";
import { Diagram } from "./Diagram";
import { KeyRow } from "./KeyRow";
import { MakeGraphButton } from "./MakeGraphButton";
import { Times } from "./Times";
import "./KeysCell.css";

const MAX_UNFOLDED_KEYS = 6;

export default function KeysCell({ cell, state, update }: CellViewProps<Cell>) {
  const tables = useTables(cell.id);
  const [shown, setShown] = useState<string>();
  const { keys: result, parts } = state.output;
  const chosen = [
    ...new Set([
      ...cell.tables,
      ...cell.keys.flatMap((key) => [key.table, key.to ?? ""]),
      ...Object.keys(cell.times ?? {}),
    ]),
  ].filter(Boolean);
  const declared = new Set(cell.keys.map(describeKey));
  const suggestions = result?.suggestions.filter(({ key }) => !declared.has(describeKey(key))) ?? [];
  const timeSuggestions =
    result?.timeSuggestions.filter(({ table }) => !Object.hasOwn(cell.times ?? {}, table)) ?? [];
  const withTimes = (...more: TimeSuggestion[]) =>
    more.length > 0
      ? { ...cell.times, ...Object.fromEntries(more.map(({ table, column }) => [table, column])) }
      : cell.times;
  const open = suggestions.length + timeSuggestions.length;
  const acceptAll = () =>
    update({
      keys: [...cell.keys, ...suggestions.map(({ key }) => key)],
      times: withTimes(...timeSuggestions),
    });
  const addBelow = (kind: "question" | "linked") =>
    addBlankCell(kind, currentNotebook().cells.findIndex(({ id }) => id === cell.id) + 1);
  const { linkage } = state.output;
  const add = (...keys: Key[]) => update({ keys: [...cell.keys, ...keys] });
  const leaveOut = (name: string) =>
    update({
      tables: chosen.filter((table) => table !== name),
      keys: cell.keys.filter((key) => key.table !== name && key.to !== name),
      times: cell.times && Object.fromEntries(Object.entries(cell.times).filter(([table]) => table !== name)),
    });
  const holding = result?.checks.filter(({ status }) => status === "holds").length ?? 0;
  const rows = cell.keys.map((key, at) => {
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
      {cell.keys.length > MAX_UNFOLDED_KEYS ? (
        <Fold
          title="Keys"
          summary={`${holding} of ${cell.keys.length} hold`}
          initiallyOpen={state.status === "error"}
        >
          {rows}
        </Fold>
      ) : (
        rows
      )}
      {result && <Times result={result} times={cell.times} onChange={(times) => update({ times })} />}
      <Warnings warnings={state.output.warnings} />
      <Notes
        notes={state.output.notes?.filter(
          (note) => cell.keys.length > MAX_UNFOLDED_KEYS || !note.startsWith("Key "),
        )}
      />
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
        {linkage && likelyEvents(linkage) && (
          <Button
            variant={open === 0 ? "primary" : undefined}
            icon={CalendarClock}
            onClick={() => addBelow("question")}
          >
            Ask about the future
          </Button>
        )}
        {result && result.links.length > 0 && (
          <>
            <Button
              icon={Network}
              title="Gives one table's rows summaries of the others, for any model."
              onClick={() => addBelow("linked")}
            >
              Make features
            </Button>
            <MakeGraphButton id={cell.id} name={cell.name} />
          </>
        )}
        {open > 1 && (
          <Button variant="primary" icon={Check} onClick={acceptAll}>
            Accept all {open} suggestions
          </Button>
        )}
      </div>
      {open > 0 && (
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
          {timeSuggestions.map((time) => (
            <li key={time.table} className="keys-line">
              <Button
                aria-label={`Accept ${time.column} as the time of ${time.table}`}
                onClick={() => update({ times: withTimes(time) })}
              >
                Accept
              </Button>
              {time.table} ({time.column}) as time
              <span className="muted small">Likely when its rows became known</span>
            </li>
          ))}
        </ul>
      )}
    </>
  );
}
