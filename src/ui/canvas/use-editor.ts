import { useMemo, useState } from "react";
import type { Layer } from "../../nets/all-layers";
import type { DataFacts, Shape } from "../../nets/layers/kind";
import { connect, INPUT, OUTPUT, type WiredLayer, type Wiring } from "../../nets/wiring";
import { transferPositions, positionOf, type Positions } from "./arrange";
import * as edits from "./edits";
import type { Link } from "./edits";
import type { Point } from "./geometry";

export interface NetChange {
  wiring?: Wiring;
  /** The new positions of all dragged layers. `{}` goes back to the automatic layout. */
  positions?: Positions;
}

export interface Selection {
  layer?: string;
  link?: Link;
  /** A merge that a connection has just made. */
  merge?: string;
  /** Where the keyboard's focus goes with it. */
  focus?: "box" | "inspector";
  /** Counts selections. A rename keeps it, so that the field being typed in stays. */
  turn: number;
}

/** Where a new layer goes. */
export type Spot = { link: Link } | { after: string } | { at: Point };

export interface Net {
  wiring: Wiring;
  inputShape: Shape;
  facts: DataFacts;
  positions: Positions;
}

export type Actions = ReturnType<typeof useEditor>["actions"];

/** The selection, and each thing a user can do to the net as one change. The net itself is the notebook's. */
export function useEditor(
  net: Net,
  mostColumns: number,
  onChange: (change: NetChange, mergeKey?: string) => void,
) {
  const { wiring, positions } = net;
  const [chosen, setChosen] = useState<Selection>({ turn: 0 });
  const [announcement, announce] = useState("");

  // Undo can take away what was selected.
  const selection = useMemo((): Selection => {
    const { layer, link, merge, turn } = chosen;
    if (merge) return wiring.some(({ inputs }) => inputs.includes(merge)) ? chosen : { turn };
    const exists = link
      ? edits.layerNamed(wiring, link.to)?.inputs.includes(link.from)
      : layer !== undefined && (layer === INPUT || edits.layerNamed(wiring, layer));
    return exists ? chosen : { turn };
  }, [chosen, wiring]);

  const actions = useMemo(() => {
    const select = (next: Omit<Selection, "turn">) => setChosen(({ turn }) => ({ ...next, turn: turn + 1 }));
    const pin = (name: string, place: Point, within = wiring) => ({
      ...positions,
      [name]: positionOf(within, name, place, mostColumns),
    });
    const reshape = (next: Wiring, kept = positions) =>
      onChange({
        wiring: next,
        ...(Object.keys(positions).length > 0 && {
          positions: transferPositions(kept, wiring, next),
        }),
      });

    function showMerge({ wiring: next, merge }: ReturnType<typeof edits.mergeInto>) {
      reshape(next);
      select({ merge: merge.name });
    }

    return {
      select,
      add(kind: Layer["kind"], spot: Spot) {
        const layer = edits.newLayer(wiring, kind);
        const loose = edits.addLayer(wiring, layer);
        if ("at" in spot) onChange({ wiring: loose, positions: pin(layer.name, spot.at, loose) });
        else if ("link" in spot) reshape(edits.spliceInto(loose, layer.name, spot.link));
        else reshape(edits.insertAfter(loose, layer.name, edits.placeFor(wiring, kind, spot.after)));
        select({ layer: layer.name, focus: "box" });
        announce(`Added ${layer.name}.`);
      },
      splice(name: string, link: Link) {
        const { [name]: dropped, ...others } = positions;
        reshape(edits.spliceInto(wiring, name, link), others);
      },
      remove(name: string) {
        if (edits.isFixed(name)) return;
        const next = edits.removeLayer(wiring, name);
        reshape(next);
        const [before] = edits.layerNamed(wiring, name)!.inputs;
        select({ layer: before === INPUT || edits.layerNamed(next, before) ? before : OUTPUT, focus: "box" });
        announce(`Deleted ${name}.`);
      },
      connect(link: Link) {
        if (!edits.needsMerge(wiring, link)) onChange({ wiring: connect(wiring, link.from, link.to) });
        else showMerge(edits.mergeInto(wiring, link));
        announce(`${link.from} now feeds ${link.to}.`);
      },
      remerge({ name, inputs }: WiredLayer, kind: Layer["kind"]) {
        const to = wiring.find((layer) => layer.inputs.includes(name))!.name;
        showMerge(edits.mergeInto(edits.removeLayer(wiring, name), { from: inputs[1], to }, kind));
      },
      unmerge({ name }: WiredLayer, kept: string) {
        reshape(edits.removeLayer(edits.setInputs(wiring, name, [kept]), name));
        select({});
      },
      disconnect(link: Link) {
        onChange({ wiring: edits.disconnect(wiring, link) });
        select({ layer: link.to, focus: "box" });
        announce(`${link.from} no longer feeds ${link.to}.`);
      },
      setInputs: (name: string, inputs: string[]) =>
        onChange({ wiring: edits.setInputs(wiring, name, inputs) }),
      update: (layer: WiredLayer, field: string) =>
        onChange({ wiring: edits.replaceLayer(wiring, layer) }, `layer ${layer.name} ${field}`),
      rename(old: string, name: string, turn: number) {
        const moved = Object.entries(positions).map(([key, place]) => [key === old ? name : key, place]);
        onChange(
          {
            wiring: edits.renameLayer(wiring, old, name),
            ...(moved.length > 0 && { positions: Object.fromEntries(moved) }),
          },
          `rename layer ${turn}`,
        );
        setChosen((now) => (now.layer === old ? { layer: name, turn: now.turn } : now));
      },
      move: (name: string, place: Point) => onChange({ positions: pin(name, place) }),
      tidy: () => onChange({ positions: {} }),
    };
  }, [wiring, positions, mostColumns, onChange]);

  return { selection, actions, announcement };
}
