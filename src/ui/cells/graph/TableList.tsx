import { Settings2, Trash2 } from "lucide-react";
import { useState } from "react";
import type { z } from "zod";
import { IconButton } from "../../widgets/Button";
import type { Names, Values } from "./names";
import { SpecForm } from "./SpecForm";

const MAIN_FIELDS = ["table", "source", "target", "weight", "id", "key", "value"];

interface TableListProps {
  title: string;
  schema: z.ZodObject;
  items: Values[];
  names: Names;
  /** Fills in what goes with a table that was just chosen. */
  suggest(table: string): Values;
  onChange(items: Values[]): void;
}

/** The edge, node or sparse tables of a source. */
export function TableList({ title, schema, items, names, suggest, onChange }: TableListProps) {
  const [opened, setOpened] = useState<number>();
  return items.map((item, at) => (
    <div key={at} className="graph-item" role="group" aria-label={`${title} ${at + 1}`}>
      <div className="graph-item-title">{title}</div>
      <div className="fields">
        <SpecForm
          schema={schema}
          value={item}
          names={names}
          only={({ name }) => opened === at || MAIN_FIELDS.includes(name)}
          onChange={(next, field) =>
            onChange(items.with(at, field === "table" ? suggest(next.table as string) : next))
          }
        />
      </div>
      <div className="graph-item-side">
        <IconButton
          icon={Settings2}
          label="Types and attributes"
          aria-expanded={opened === at}
          onClick={() => setOpened(opened === at ? undefined : at)}
        />
        <IconButton
          icon={Trash2}
          label="Remove table"
          onClick={() => {
            setOpened(undefined);
            onChange(items.toSpliced(at, 1));
          }}
        />
      </div>
    </div>
  ));
}
