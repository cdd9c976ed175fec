import { useMemo } from "react";
import { isWayBack } from "../../../models/gnn/edge-nodes";
import { validationSchema } from "../../../models/validation/schema";
import type { Graph } from "../../../runtime/graph/graph";
import { useGraphs } from "../../store/states";
import { Field } from "../../widgets/Field";
import { GraphSelect } from "../../widgets/GraphSelect";
import { hasAttribute, usualValidation, type Target } from "./attributes";
import type { GnnProps } from "./props";

type Group = { title: string; options: { label: string; target: Target }[] };

const keyOf = ({ target, links, nodeTypes }: Target) => JSON.stringify(links ? [links] : [target, nodeTypes]);

/** An attribute's name alone says what is meant, unless several types, or the graphs too, have it. */
function targetsIn(graph: Graph): Group[] {
  const { nodes, edges, graphs } = graph;
  const relations = edges.filter((set) => !isWayBack(graph, set));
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
    ...relations.map(({ relation, attributes }) => ({
      title: relations.length > 1 || nodes.length > 1 ? `For each edge of ${relation}` : "For each edge",
      options: attributes.map(({ name }) =>
        [...nodes, ...relations, graphs].filter((owner) => hasAttribute(owner, name)).length > 1
          ? option(name, [relation], `${name} (${relation})`)
          : option(name),
      ),
    })),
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
      validation: validationSchema.parse({}),
    } as const;
    update({ graph: name, ...(!fits && blank) });
  }

  function chooseTarget(key: string) {
    const { target } = options.find((option) => keyOf(option.target) === key)!;
    const features = cell.features?.filter((name) => name !== target.target);
    // A split that the user chose stays.
    const isUsual = [validationSchema.parse({}), usualValidation(graph!, cell)].some(
      (usual) => JSON.stringify(usual) === JSON.stringify(cell.validation),
    );
    update({
      ...(isUsual && { validation: usualValidation(graph!, target) }),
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
      <Field label="Predict" hint="An attribute of nodes, edges or whole graphs, or which nodes are linked.">
        <select className="control" value={chosen} onChange={(event) => chooseTarget(event.target.value)}>
          {!options.some(({ target }) => keyOf(target) === chosen) && (
            <option value={chosen} disabled>
              {cell.links || cell.target || "Choose…"}
            </option>
          )}
          {groups.map(({ title, options }, at) => (
            <optgroup key={at} label={title}>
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
