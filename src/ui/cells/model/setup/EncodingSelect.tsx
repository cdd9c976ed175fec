import {
  chosenEncoding,
  encodingFor,
  encodingsFor,
  planFeature,
} from "../../../../models/features/choose-encoding";
import type { ColumnFacts } from "../../../../models/types";
import type { Needs } from "../../../../runtime/encodings/kind";
import { encodingOf, type EncodingName } from "../../../../runtime/encodings/registry";
import { Select } from "../../../widgets/Select";
import type { ColumnsProps } from "./props";

const AUTOMATIC = "automatic";

type EncodingSelectProps = ColumnsProps & { column: ColumnFacts; needs: Needs; rows: number };

export function EncodingSelect({ cell, update, column, needs, rows }: EncodingSelectProps) {
  const { name } = column;
  const usual = encodingFor(planFeature({}, column, rows), needs);
  const asCategory = encodingFor(planFeature({ categories: [name] }, column, rows), needs);
  const value = chosenEncoding(cell, name) ?? (cell.categories?.includes(name) ? asCategory : AUTOMATIC);
  const offered = encodingsFor(column).filter(
    (each) => each === value || !(needs.withoutTarget && encodingOf(each).withoutTarget),
  );

  function choose(choice: EncodingName | typeof AUTOMATIC) {
    const entries = Object.entries(cell.encodings ?? {}).filter(([other]) => other !== name);
    if (choice !== AUTOMATIC) entries.push([name, choice]);
    const categories = cell.categories?.filter((other) => other !== name);
    update({
      encodings: entries.length > 0 ? Object.fromEntries(entries) : undefined,
      categories: categories?.length ? categories : undefined,
    });
  }

  return (
    <Select
      aria-label={`Read ${name} as`}
      title={encodingOf(value === AUTOMATIC ? usual : value).help}
      value={value}
      options={[
        { value: AUTOMATIC, label: `${encodingOf(usual).label} (auto)` },
        ...offered.map((each) => ({ value: each, label: encodingOf(each).label })),
      ]}
      onChange={choose}
    />
  );
}
