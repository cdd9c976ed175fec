import { useEffect, useMemo, useRef, useState } from "react";
import { columnLength } from "../../runtime/column";
import { plural } from "../../runtime/errors";
import type { Graph } from "../../runtime/graph/graph";
import { formatCount } from "../format";
import { PALETTES } from "../plot/palette";
import { useTheme } from "../store/theme";
import { Button } from "../widgets/Button";
import { Field } from "../widgets/Field";
import { Select } from "../widgets/Select";
import { findNode, flatten } from "./flat";
import { GraphCanvas } from "./GraphCanvas";
import { Legend } from "./Legend";
import { LookFields } from "./LookFields";
import { coloursOf, numberOf, radiiOf, type Colouring } from "./looks";
import { MemberPicker } from "./MemberPicker";
import { NodeCard } from "./NodeCard";
import { sceneOf } from "./scene";
import { useLayout } from "./use-layout";
import { LONGITUDE, useLook, type Look } from "./use-look";
import "./GraphDrawing.css";

const MAX_NODES = { forces: 3000, columns: 10_000 };
const HOPS = ["1", "2", "3"].map((value) => ({ value, label: `Within ${plural(Number(value), "hop")}` }));

interface GraphDrawingProps {
  graph: Graph;
  /** Offered first, before the type and the attributes. */
  colourings?: Colouring[];
  /** Given by a caller that stores how the graph is drawn. */
  look?: Look;
  onLook?(look: Look): void;
}

export default function GraphDrawing({ graph, colourings, look: kept, onLook }: GraphDrawingProps) {
  const palette = PALETTES[useTheme()];
  const flat = useMemo(() => flatten(graph), [graph]);
  const [ownLook, setOwnLook] = useState<Look>({});
  const look = kept ?? ownLook;
  const picks = useLook(flat, look, colourings);
  const { colour, size, x, y } = picks;
  const [across, up] = x && y ? [x, y] : [];

  const [wantedMember, setMember] = useState(0);
  const [picked, setPicked] = useState<{ graph: Graph; node?: number; missing?: string }>();
  const [hops, setHops] = useState("1");
  const { node: centre, missing } =
    picked?.graph === graph ? picked : { node: undefined, missing: undefined };
  const members = graph.graphs ? columnLength(graph.graphs.ids) : 1;
  const member = centre === undefined ? Math.min(wantedMember, members - 1) : flat.members[centre];
  function pick(node: number | undefined, missing?: string) {
    setMember(node === undefined ? member : flat.members[node]);
    setPicked({ graph, node, missing });
  }

  const { scene, placed, id } = useMemo(() => {
    const scope = { member, centre, hops: Number(hops), limit: MAX_NODES[across ? "columns" : "forces"] };
    const pointOf =
      across && up && ((node: number) => [numberOf(flat, across, node), -numberOf(flat, up, node)]);
    const scene = sceneOf(flat, {
      ...scope,
      drawable: pointOf && ((node) => pointOf(node).every(Number.isFinite)),
    });
    const id = [member, centre, hops, across?.label, up?.label, scene.nodes.length].join();
    return { scene, id, placed: pointOf && Float64Array.from([...scene.nodes].flatMap(pointOf)) };
  }, [flat, member, centre, hops, across, up]);
  const layout = useLayout(placed ? undefined : scene);
  const points = placed ?? layout.points;
  const stretch = Boolean(across && !LONGITUDE.test(across.label));
  const { key, ...looks } = useMemo(() => {
    const radii = radiiOf(flat, size, scene.nodes);
    const bySize = [...radii.keys()].sort((a, b) => radii[b] - radii[a]);
    return { radii, bySize, ...coloursOf(flat, colour, scene.nodes, palette) };
  }, [flat, scene, size, colour, palette]);
  const nameAt = (place: number) => flat.nameOf(scene.nodes[place]);

  // A new scene gets a new canvas, which takes over the keyboard from the old one.
  const frame = useRef<HTMLDivElement>(null);
  const refocus = useRef(false);
  useEffect(() => {
    if (!points || !refocus.current) return;
    refocus.current = false;
    frame.current?.querySelector("canvas")?.focus({ preventScroll: true });
  }, [points]);

  const part = (shown: number, count: number, noun: string) =>
    `${shown < count ? `${formatCount(shown)} of ` : ""}${plural(count, noun)}`;
  const summary = `${part(scene.nodes.length, scene.nodeCount, "node")} and ${part(scene.links.length, scene.linkCount, "linked pair")}`;
  const why =
    across && scene.nodes.length < MAX_NODES.columns
      ? `The others lack ${across.label} or ${up?.label}.`
      : centre === undefined
        ? "This is a sample around the best linked nodes. Find any node to see its neighbourhood."
        : "These are the nearest.";

  return (
    <div className="stack graph-drawing">
      <div className="fields">
        <LookFields picks={picks} onChange={(changes) => (onLook ?? setOwnLook)({ ...look, ...changes })} />
        <Field label="Find a node">
          <input
            className="control"
            type="search"
            placeholder="Id or name"
            onKeyDown={({ key, currentTarget: { value } }) => {
              if (key !== "Enter") return;
              const node = value.trim() ? findNode(flat, value, member) : undefined;
              pick(node, node === undefined ? value.trim() : undefined);
            }}
          />
        </Field>
      </div>
      {graph.graphs && members > 1 && (
        <MemberPicker
          graphs={graph.graphs}
          member={member}
          onChange={(next) => {
            setPicked(undefined);
            setMember(next);
          }}
        />
      )}
      <div ref={frame} className="graph-frame" aria-busy={!layout.done}>
        {points?.length ? (
          <GraphCanvas
            key={id}
            picture={{ scene, points, stretch, nameAt, palette, ...looks }}
            label={`Drawing of ${summary}`}
            cardOf={(node) => <NodeCard flat={flat} node={node} values={picks.onCard} />}
            onPick={(node) => {
              refocus.current = node !== centre;
              pick(node);
            }}
          />
        ) : (
          <p className="muted">
            {layout.failed
              ? "The layout did not load. Reload the page."
              : layout.done
                ? "No nodes to draw."
                : "Laying out…"}
          </p>
        )}
      </div>
      <Legend label={colour.label} entries={key} palette={palette} />
      <div className="row small">
        <p className="muted spacer" role="status">
          {missing && <strong>No node matches “{missing}”. </strong>}
          {centre !== undefined && `Around ${flat.nameOf(centre)}: `}
          {summary}.{" "}
          {scene.nodes.length < scene.nodeCount
            ? why
            : centre === undefined && "Click a node for its neighbourhood."}
        </p>
        {centre !== undefined && (
          <>
            <Select aria-label="Neighbourhood" value={hops} options={HOPS} onChange={setHops} />
            <Button onClick={() => pick(undefined)}>Show the whole graph</Button>
          </>
        )}
      </div>
    </div>
  );
}
