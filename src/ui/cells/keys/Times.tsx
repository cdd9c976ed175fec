import type { KeysCell } from "../../../notebook/cells/keys";
import { plural } from "../../../runtime/errors";
import { sameTable, type KeyedTable, type KeysResult } from "../../../tables/keys/key";
import { Field } from "../../widgets/Field";
import { Fold } from "../../widgets/Fold";
import { Select } from "../../widgets/Select";

/** These two menu values cannot clash with a column, since no column's name is empty or holds a zero byte. */
const [NONE, UNSAID] = ["\0none", ""];

interface TimesProps {
  result: KeysResult;
  times: KeysCell["times"];
  onChange(times: KeysCell["times"]): void;
}

const columnsOf = ({ columns }: KeyedTable, ...types: string[]) =>
  columns.flatMap(({ name, type }) => (types.includes(type) ? name : []));

export function Times({ result, times = {}, onChange }: TimesProps) {
  const entries = Object.entries(times);
  const isDated = result.tables.some((table) => columnsOf(table, "date", "timestamp").length > 0);
  function choose(table: string, choice: string) {
    const others = entries.filter(([name]) => !sameTable(name, table));
    const all = choice === UNSAID ? others : [...others, [table, choice === NONE ? "" : choice]];
    onChange(all.length > 0 ? Object.fromEntries(all) : undefined);
  }
  const fields = (
    <div className="fields" role="group" aria-label="Times">
      {result.tables.map((table) => {
        const declared = entries.find(([name]) => sameTable(name, table.name))?.[1];
        const parents =
          table.time && "parents" in table.time ? table.time.parents.map(({ to }) => to) : undefined;
        return (
          <Field key={table.name} label={table.name}>
            <Select
              value={declared === "" ? NONE : declared}
              options={[
                { value: UNSAID, label: parents ? `As in ${[...new Set(parents)].join(", ")}` : "Not set" },
                { value: NONE, label: "None: always known" },
                ...columnsOf(table, "date", "timestamp"),
                ...columnsOf(table, "integer", "number"),
              ]}
              onChange={(choice) => choose(table.name, choice)}
            />
          </Field>
        );
      })}
    </div>
  );
  const timed = result.tables.filter(({ time }) => time).length;
  return (
    <Fold
      title="Times"
      summary={timed > 0 ? `${timed} of ${plural(result.tables.length, "table")}` : isDated && "none set"}
    >
      <p className="muted small">
        Choose the column that says when each row became known. Features and graph nets then use only earlier
        rows.
      </p>
      {fields}
    </Fold>
  );
}
