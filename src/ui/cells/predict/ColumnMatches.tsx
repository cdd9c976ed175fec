import type { PredictCell } from "../../../notebook/cells/predict";
import { withAliases } from "../../../notebook/reading/as-trained";
import { matchNames, nearestName } from "../../../runtime/reading/names";
import { Field } from "../../widgets/Field";
import { Select } from "../../widgets/Select";
import type { CellViewProps } from "../props";

interface ColumnMatchesProps extends Omit<CellViewProps<PredictCell>, "state"> {
  /** The model's columns, and the table's. */
  wanted: string[];
  present: string[];
}

/** With more columns to match than this, the table is more likely the wrong one. */
const MAX_TO_MATCH = 6;

/** For each of the model's columns that the table does not have by name, a choice among the table's others. */
export function ColumnMatches({ cell, update, wanted, present }: ColumnMatchesProps) {
  const found = matchNames(wanted, present);
  const chosen = withAliases(wanted, cell.columns, present);
  const open = wanted.flatMap((name, at) =>
    found[at] && chosen[at] === name ? [] : { name, now: chosen[at] },
  );
  const spare = present.filter((name) => !found.includes(name));
  if (open.length === 0 || open.length > MAX_TO_MATCH || spare.length === 0) return null;
  return (
    <div className="fields">
      {open.map(({ name, now }) => (
        <Field
          key={name}
          label={`Column for ${name}`}
          hint="The model needs this column. Say what the table calls it."
        >
          <Select
            value={now === name ? "" : now}
            options={[...new Set([nearestName(name, spare) ?? spare[0], ...spare])]}
            onChange={(column) => update({ columns: { ...cell.columns, [name]: column } })}
          />
        </Field>
      ))}
    </div>
  );
}
