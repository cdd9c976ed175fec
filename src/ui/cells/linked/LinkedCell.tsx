import { linked, type LinkedCell as Cell } from "../../../notebook/cells/linked";
import { sameName } from "../../../notebook/names";
import { plural } from "../../../runtime/errors";
import { TableView } from "../../grid/TableView";
import { useLinkages } from "../../store/states";
import { CodeEditor } from "../../widgets/CodeEditor";
import { Field } from "../../widgets/Field";
import { Fold } from "../../widgets/Fold";
import { Notes, Warnings } from "../../widgets/Notice";
import { NumberInput } from "../../widgets/NumberInput";
import { NumberListInput } from "../../widgets/NumberListInput";
import { Select } from "../../widgets/Select";
import type { CellViewProps } from "../props";
import { FeatureList } from "./FeatureList";
import { likelyTable } from "./likely-table";

const { limit, windows } = linked.schema.shape;

export default function LinkedCell({ cell, state, update }: CellViewProps<Cell>) {
  const linkages = useLinkages(cell.id);
  const linkageOf = (keys: string) => linkages.find(({ name }) => sameName(name, keys))?.linkage;
  const { linked: plan, notes, warnings } = state.output;
  const ticked = plan?.features.filter(({ name }) => !cell.without.includes(name)).length ?? 0;
  return (
    <>
      <div className="fields">
        <Field label="Give features to">
          <Select
            value={cell.table}
            options={linkageOf(cell.keys)?.tables.map(({ name }) => name) ?? []}
            onChange={(table) => update({ table })}
          />
        </Field>
        <Field label="Linked by" hint="A Keys or a Question cell.">
          <Select
            value={cell.keys}
            options={linkages.map(({ name }) => name)}
            placeholder={linkages.length > 0 ? undefined : "No keys yet"}
            onChange={(keys) => update({ keys, table: likelyTable(linkageOf(keys)) })}
          />
        </Field>
      </div>
      {plan && <p className="muted small">{plan.sees}</p>}
      <Warnings warnings={warnings} />
      <Notes notes={notes} />
      <Fold title="Features" summary={plan && `${ticked} of ${plural(plan.possible, "possible feature")}`}>
        <div className="fields">
          <Field label="At most" hint={limit.description}>
            <NumberInput
              value={cell.limit}
              check={(value) =>
                limit.safeParse(value).success ? undefined : "Enter a whole number from 1 to 2,000."
              }
              onChange={(limit) => update({ limit })}
            />
          </Field>
          <Field label="Look back (days)" hint={windows.description}>
            <NumberListInput
              placeholder="Auto"
              value={cell.windows}
              check={(value) =>
                windows.safeParse(value).success
                  ? undefined
                  : "Enter up to eight whole numbers, such as 7, 30, 365."
              }
              onChange={(windows) => update({ windows })}
            />
          </Field>
        </div>
        {plan && (
          <FeatureList
            features={plan.features}
            without={cell.without.filter((name) => !plan.lapsed.includes(name))}
            onChange={(without) => update({ without })}
          />
        )}
      </Fold>
      {plan && (
        <Fold title="Show SQL">
          <CodeEditor label="SQL of the features" value={plan.sql} />
        </Fold>
      )}
      {state.table && <TableView table={state.table} revision={state.revision} />}
    </>
  );
}
