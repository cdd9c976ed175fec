import { Plus } from "lucide-react";
import { graphSources, type GraphSource, type GraphSourceKind } from "../../../graphs/sources/registry";
import { edgeTableSchema, nodeTableSchema, sparseTableSchema } from "../../../graphs/sources/table-fields";
import { Button } from "../../widgets/Button";
import { Field } from "../../widgets/Field";
import { Fold } from "../../widgets/Fold";
import { Select } from "../../widgets/Select";
import type { Names, Values } from "./names";
import { SpecForm } from "./SpecForm";
import { suggestEnds } from "./suggest-ends";
import { TableList } from "./TableList";

const LISTS = [
  { field: "edges", title: "Edges", add: "Edge table", schema: edgeTableSchema },
  { field: "nodes", title: "Nodes", add: "Node table", schema: nodeTableSchema },
  { field: "sparse", title: "Sparse", add: "Sparse attributes", schema: sparseTableSchema },
] as const;
const FOLDED = ["repeats", "dangling", "graphColumn", "graphTable"];
const KINDS = Object.entries(graphSources).map(([value, { label }]) => ({
  value: value as GraphSourceKind,
  label,
}));

interface SourceFormProps {
  source: GraphSource;
  names: Names;
  onChange(source: GraphSource): void;
}

export function SourceForm({ source, names, onChange }: SourceFormProps) {
  const { schema, help } = graphSources[source.kind];
  const tabled = source.kind === "tables" || source.kind === "snapshots" ? source : undefined;
  const change = (values: Values) => onChange(values as GraphSource);

  function switchTo(kind: GraphSourceKind) {
    const next = graphSources[kind].schema;
    const shared = Object.entries(tabled ?? {}).filter(([field]) => field in next.shape);
    const start: Values = {
      tables: { edges: [{}], ...Object.fromEntries(shared) },
      keys: { keys: names.choices("keys", {})[0] },
      graph: { graph: names.choices("graph", {})[0] },
      nearest: { table: tabled?.edges[0]?.table },
    };
    onChange(next.parse({ ...(start[kind === "snapshots" ? "tables" : kind] as Values), kind }));
  }

  const form = (folded: boolean) => (
    <SpecForm
      schema={schema}
      value={source}
      names={names}
      only={({ name }) => Boolean(tabled && FOLDED.includes(name)) === folded}
      onChange={change}
    />
  );
  return (
    <>
      <div className="fields graph-source">
        <Field label="Build from" hint={help}>
          <Select value={source.kind} options={KINDS} onChange={switchTo} />
        </Field>
        {form(false)}
      </div>
      {source.kind === "tu" && <p className="muted small">{source.files.join(", ") || help}</p>}
      {tabled && (
        <>
          <div className="graph-items">
            {LISTS.map(({ field, title, schema }) => (
              <TableList
                key={field}
                title={title}
                schema={schema}
                items={tabled[field]}
                names={names}
                suggest={(table) => ({
                  table,
                  ...(field === "edges" && suggestEnds(names.choices("column", { table }))),
                })}
                onChange={(items) => change({ ...source, [field]: items })}
              />
            ))}
            <div className="row graph-items-add">
              {LISTS.map(({ field, add }) => (
                <Button
                  key={field}
                  variant="quiet"
                  icon={Plus}
                  onClick={() => change({ ...source, [field]: [...tabled[field], { table: "" }] })}
                >
                  {add}
                </Button>
              ))}
            </div>
          </div>
          <Fold
            title="More options"
            summary={`repeated nodes, dangling edges${source.kind === "tables" ? ", many graphs" : ""}`}
          >
            <div className="fields">{form(true)}</div>
          </Fold>
        </>
      )}
    </>
  );
}
