import { unwatched } from "../../nets/monitor";
import { indicesWhere } from "../../numeric/summary";
import type { BlendMember } from "../../runtime/blend/format";
import type { ModelFile, Predictor } from "../../runtime/format";
import { layersByMember } from "../../runtime/net/members";
import { importanceMeter } from "../importance";
import { actualValues, type SampleColumns } from "./sample";

/** A net's first member, or the first fit of each of a blend's. */
function firstFits(predictor: Predictor): Predictor {
  if (predictor.kind === "net")
    return { ...predictor, layers: layersByMember(predictor.layers)[0], members: undefined };
  if (predictor.kind !== "blend") return predictor;
  const members = predictor.members.map((member): BlendMember => ({
    ...member,
    fits: member.fits.slice(0, 1),
  }));
  return { ...predictor, members };
}

/** Permutation importance for a model whose fit left it out. Someone is waiting, so one fit stands for several alike. */
export async function lateImportance(model: ModelFile, sample: SampleColumns) {
  const targets = model.targets.map((target, at) => actualValues(target, sample.targets[at]));
  const rows = indicesWhere(targets[0].values.length, (row) =>
    targets.every(({ values }) => Number.isFinite(values[row])),
  );
  const read = async (name: string) => sample.features.find((column) => column.name === name)!;
  const meter = importanceMeter(
    { plan: model, seed: 1 },
    { targets },
    rows,
    { read, monitor: unwatched },
    "awaited",
  );
  await meter.add({ ...model, predictor: firstFits(model.predictor) }, {}, rows);
  return (await meter.result()) ?? [];
}
