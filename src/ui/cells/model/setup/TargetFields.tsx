import { useTable, useTables } from "../../../store/states";
import { Field } from "../../../widgets/Field";
import { Select } from "../../../widgets/Select";
import { TableSelect } from "../../../widgets/TableSelect";
import type { EditProps } from "../editors";

export function TargetFields({ cell, update }: EditProps) {
  const tables = useTables(cell.id);
  const columns = useTable(cell.table)?.columns ?? [];

  function chooseTable(table: string) {
    const names = new Set(tables.find(({ name }) => name === table)?.columns.map(({ name }) => name));
    const features = cell.features?.filter((name) => names.has(name));
    update({
      table,
      features: features?.length ? features : undefined,
      ...(!names.has(cell.target) && { target: "", task: "auto" }),
    });
  }

  function chooseTarget(target: string) {
    const features = cell.features?.filter((name) => name !== target);
    update({ target, task: "auto", features: features?.length ? features : undefined });
  }

  return (
    <>
      <TableSelect cellId={cell.id} value={cell.table} onChange={chooseTable} />
      <Field label="Predict" hint="The target: the column that the model learns to predict from the others.">
        <Select value={cell.target} options={columns.map(({ name }) => name)} onChange={chooseTarget} />
      </Field>
    </>
  );
}
