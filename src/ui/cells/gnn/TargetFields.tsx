import { useMemo } from "react";
import { validationSchema } from "../../../models/validation/schema";
import type { GnnCell } from "../../../notebook/cells/gnn";
import type { Graph } from "../../../runtime/graph/graph";
import { useGraphs } from "../../store/states";
import { Field } from "../../widgets/Field";
import { GraphSelect } from "../../widgets/GraphSelect";
import { hasAttribute } from "./attributes";
import type { GnnProps } from "./props";

type Target = Pick<GnnCell, "target" | "links" | "nodeTypes">;
type Group = { title: string; options: { label: string; target: Target }[] };

const keyOf = ({ target, links, nodeTypes }: Target) => JSON.stringify(links ? [links] : [target, nodeTypes]);

/** An attribute's name alone says what is meant, unless several types, or the graphs too, have it. */
function targetsIn({ nodes, edges, graphs }: Graph): Group[] {
  const typesWith = (name: string) => nodes.filter((set) => hasAttribute(set, name)).map(({ type }) => type);
  const option = (name: string, nodeTypes?: string[], label = name) => ({
    label,
    target: { target: name, nodeTypes },
  });
  const isShared = (name: string) =>
    (nodes.length > 1 && typesWith(name).length > 1) || hasAttribute(graphs, name);
  const shared =
    nodes.length > 1
      ? [...new Set(nodes.flatMap(({ attributes }) => attributes.map(({ name }) => name)))].filter(
          (name) => typesWith(name).length > 1,
        )
      : [];
  return [
    { title: "For each graph", options: graphs?.attributes.map(({ name }) => option(name)) ?? [] },
    ...nodes.map(({ type, attributes }) => ({
      title: nodes.length > 1 ? `For each node of ${type}` : "For each node",
      options: attributes.map(({ name }) =>
        isShared(name) ? option(name, [type], `${name} (${type})`) : option(name),
      ),
    })),
    {
      title: "For several types of node",
      options: shared.map((name) =>
        option(
          name,
          hasAttribute(graphs, name) ? typesWith(name) : undefined,
          `${name} (${typesWith(name).join(", ")})`,
        ),
      ),
    },
    {
      title: "Which nodes are linked",
      options: [...new Set(edges.map(({ relation }) => relation))].map((links) => ({
        label: `Links: ${links}`,
        target: { target: "", links },
      })),
    },
  ].filter(({ options }) => options.length > 0);
}

export function TargetFields({ cell, update, graph }: GnnProps & { graph?: Graph }) {
  const graphs = useGraphs();
  const groups = useMemo(() => (graph ? targetsIn(graph) : []), [graph]);
  const options = groups.flatMap((group) => group.options);
  const chosen = keyOf(cell);
  const usualValidation = validationSchema.parse({ kind: "holdout" });

  function chooseGraph(name: string) {
    const next = graphs.find((each) => each.name === name)!.graph;
    const fits = targetsIn(next).some((group) =>
      group.options.some(({ target }) => keyOf(target) === chosen),
    );
    const blank = {
      target: "",
      links: undefined,
      nodeTypes: undefined,
      features: undefined,
      categories: undefined,
      encodings: undefined,
      task: "auto",
      validation: usualValidation,
    } as const;
    update({ graph: name, ...(!fits && blank) });
  }

  function chooseTarget(key: string) {
    const { target } = options.find((option) => keyOf(option.target) === key)!;
    const features = cell.features?.filter((name) => name !== target.target);
    update({
      links: undefined,
      nodeTypes: undefined,
      ...target,
      task: "auto",
      features,
      decision: undefined,
    });
  }

  return (
    <>
      <GraphSelect value={cell.graph} onChange={chooseGraph} />
      <Field label="Predict" hint="An attribute of the nodes or of whole graphs, or which nodes are linked.">
        <select className="control" value={chosen} onChange={(event) => chooseTarget(event.target.value)}>
          {!options.some(({ target }) => keyOf(target) === chosen) && (
            <option value={chosen} disabled>
              {cell.links || cell.target || "Choose…"}
            </option>
          )}
          {groups.map(({ title, options }) => (
            <optgroup key={title} label={title}>
              {options.map(({ label, target }) => (
                <option key={label} value={keyOf(target)}>
                  {label}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      </Field>
    </>
  );
}
