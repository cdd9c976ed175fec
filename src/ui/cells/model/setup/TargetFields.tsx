import { targetNames } from "../../../../models/features/plan";
import { kindOfModel } from "../../../../models/registry";
import { useTable, useTables } from "../../../store/states";
import { Field } from "../../../widgets/Field";
import { Select } from "../../../widgets/Select";
import { TableSelect } from "../../../widgets/TableSelect";
import { ColumnChips } from "../../../widgets/ColumnChips";
import type { SetupProps } from "./props";

/** No column can have this name. */
const SEVERAL = "\0several";

export function TargetFields({ cell, update }: SetupProps) {
  const tables = useTables(cell.id);
  const columns = useTable(cell.table)?.columns ?? [];
  const names = columns.map(({ name }) => name);

  function chooseTable(table: string) {
    const present = new Set(tables.find(({ name }) => name === table)?.columns.map(({ name }) => name));
    const features = cell.features?.filter((name) => present.has(name));
    update({
      table,
      features: features?.length ? features : undefined,
      categories: cell.categories?.filter((name) => present.has(name)),
      encodings:
        cell.encodings &&
        Object.fromEntries(Object.entries(cell.encodings).filter(([name]) => present.has(name))),
      ...(!targetNames(cell).every((name) => present.has(name)) && { target: "", task: "auto" }),
    });
  }

  function chooseTarget(target: string | string[]) {
    const features = cell.features?.filter((name) => ![target].flat().includes(name));
    update({
      target,
      task: "auto",
      ...("decision" in cell && { decision: undefined }),
      features: features?.length ? features : undefined,
    });
  }

  const several =
    cell.model && kindOfModel(cell.model).severalTargets
      ? [{ value: SEVERAL, label: "Several columns…" }]
      : [];
  return (
    <>
      <TableSelect cellId={cell.id} value={cell.table} onChange={chooseTable} />
      <Field label="Predict" hint="The target: the column that the model learns to predict from the others.">
        <Select
          value={cell.task === "autoencoder" ? "" : Array.isArray(cell.target) ? SEVERAL : cell.target}
          placeholder={cell.task === "autoencoder" ? "Its own input" : undefined}
          options={[...names, ...several]}
          onChange={(choice) => chooseTarget(choice === SEVERAL ? targetNames(cell) : choice)}
        />
      </Field>
      {Array.isArray(cell.target) && cell.task !== "autoencoder" && (
        <div className="model-targets row">
          <ColumnChips label="Targets" chosen={cell.target} names={names} onChange={chooseTarget} />
        </div>
      )}
    </>
  );
}
