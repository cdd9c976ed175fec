import { comparable } from "../../tables/steps/joins/other-table";
import { ITSELF } from "../../tables/steps/step";
import { LIST_HELP } from "../../tables/steps/typed-values";
import { CodeEditor } from "./CodeEditor";
import { type Offer, offeredNames, type Surroundings } from "./column-fields";
import { ColumnChips } from "./ColumnChips";
import type { FieldInfo, Values } from "./schema-fields";
import { Select } from "./Select";
import { TextInput } from "./TextInput";
import { ValueInput } from "./ValueInput";

interface ColumnControlProps {
  field: FieldInfo;
  values: Values;
  around: Surroundings;
  offer: Offer;
  set(value: unknown): void;
}

/** The control of a field that names tables or columns, or holds a column's value or a formula. */
export function ColumnControl({ field, values, around, offer, set }: ColumnControlProps) {
  const { name, title, description, placeholder, input } = field;
  const text = String(values[name] ?? "");
  const common = { "aria-label": title, title: description, value: text, onChange: set };
  const namesAmong = (columns?: Surroundings["columns"]) => offeredNames(field, values, columns);
  switch (input) {
    case "column": {
      const names = namesAmong(name === "column" ? offer.columns : around.columns);
      const mayBeNone = field.optional && field.default === undefined && placeholder;
      return (
        <Select
          {...common}
          options={mayBeNone ? [{ value: "", label: placeholder }, ...names] : names}
          placeholder="Column…"
          onChange={(next) => set(next || undefined)}
        />
      );
    }
    case "otherColumn": {
      const others = around.other?.columns.filter((each) => !offer.column || comparable(offer.column, each));
      return <Select {...common} options={namesAmong(others)} placeholder="Its column…" />;
    }
    case "table": {
      const names = (around.tables ?? []).map((table) => table.name);
      const itself = field.offersItself ? [{ value: ITSELF, label: "itself" }] : [];
      return <Select {...common} options={[...names, ...itself]} placeholder="Table…" />;
    }
    case "columns":
    case "otherColumns":
      return (
        <ColumnChips
          label={title}
          names={namesAmong(input === "columns" ? around.columns : around.other?.columns)}
          placeholder={placeholder}
          chosen={(values[name] ?? []) as string[]}
          onChange={set}
        />
      );
    case "value":
      if (field.listIf?.(values))
        return <TextInput {...common} title={LIST_HELP} placeholder="value, value, …" />;
      return (
        <ValueInput
          label={title}
          column={offer.column ?? around.column}
          source={around.source}
          value={text}
          onChange={set}
        />
      );
    case "formula":
      return (
        <CodeEditor
          compact
          label={title}
          value={text}
          onChange={set}
          placeholder={placeholder}
          columns={around.columns}
        />
      );
    default:
      return null;
  }
}
