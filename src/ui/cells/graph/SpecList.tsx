import { Plus, Trash2 } from "lucide-react";
import type { z } from "zod";
import { Button, IconButton } from "../../widgets/Button";
import { Menu, MenuItem } from "../../widgets/Menu";
import { MoveButtons } from "../../widgets/MoveButtons";
import type { Names } from "./names";
import { SpecForm } from "./SpecForm";

interface SpecListProps<Spec> {
  noun: "step" | "measure";
  registry: Record<string, { label: string; help: string; schema: z.ZodObject }>;
  specs: Spec[];
  names: Names;
  /** For each item, a line on its result. */
  results?: (string | undefined)[];
  failed?: number;
  error?: string;
  onChange(specs: Spec[]): void;
}

export function SpecList<Spec extends { kind: string }>(props: SpecListProps<Spec>) {
  const { noun, registry, specs, names, results, failed, error, onChange } = props;
  const swap = (from: number, to: number) => onChange(specs.with(from, specs[to]).with(to, specs[from]));
  return (
    <div className="graph-items">
      {specs.map((spec, at) => {
        const { label, help, schema } = registry[spec.kind];
        return (
          <div
            key={`${at} ${spec.kind}`}
            className="graph-item"
            role="group"
            aria-label={label}
            data-failed={failed === at}
          >
            <div className="graph-item-title">{label}</div>
            <div className="graph-item-body">
              <p className="muted small">{help}</p>
              <div className="fields">
                <SpecForm
                  schema={schema}
                  value={spec}
                  names={names}
                  onChange={(next) => onChange(specs.with(at, next as Spec))}
                />
              </div>
              {failed === at && <p className="control-problem">{error}</p>}
              {results?.[at] && <p className="small numeric">→ {results[at]}</p>}
            </div>
            <div className="graph-item-side">
              {noun === "step" && specs.length > 1 && (
                <MoveButtons at={at} count={specs.length} onMove={(to) => swap(at, to)} />
              )}
              <IconButton
                icon={Trash2}
                label={`Remove ${noun}`}
                onClick={() => onChange(specs.toSpliced(at, 1))}
              />
            </div>
          </div>
        );
      })}
      <div className="row graph-items-add">
        <Menu
          trigger={(trigger) => (
            <Button variant="quiet" icon={Plus} {...trigger}>
              Add a {noun}
            </Button>
          )}
        >
          {Object.entries(registry).map(([kind, { label, help, schema }]) => (
            <MenuItem
              key={kind}
              label={label}
              help={help}
              onSelect={() => onChange([...specs, schema.parse({ kind }) as Spec])}
            />
          ))}
        </Menu>
      </div>
    </div>
  );
}
