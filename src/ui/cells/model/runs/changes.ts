import { kindOfModel, modelKinds } from "../../../../models/registry";
import type { Validation } from "../../../../models/validation/schema";
import { gnnSettingsSchema } from "../../../../nets/graph/settings";
import type { EarlierRun } from "../../../../notebook/runs";
import { encodingOf, type EncodingName } from "../../../../runtime/encodings/registry";
import { quotedList } from "../../../../runtime/errors";
import { fieldsOf } from "../../../widgets/schema-fields";
import { describeLayers, describeValidation, describeValue } from "../setup/wording";

type Fields = Record<string, unknown>;

const differ = (a: unknown, b: unknown) => JSON.stringify(a) !== JSON.stringify(b);
const changedKeys = (a: Fields = {}, b: Fields = {}) =>
  [...new Set([...Object.keys(b), ...Object.keys(a)])].filter((key) => differ(a[key], b[key]));

const kindOf = (model: string) =>
  Object.hasOwn(modelKinds, model) ? kindOfModel(model) : { label: "Graph net", schema: gnnSettingsSchema };

const paramsOf = ({ setup }: EarlierRun): Fields => ({
  ...setup?.implied,
  ...(setup?.fields.params as Fields),
});

function changedParams(model: string, before: Fields, now: Fields): string[] {
  const fields = fieldsOf(kindOf(model).schema);
  const keys = changedKeys(before, now);
  return keys.flatMap((key) => {
    if (key === "output") return keys.includes("layers") ? [] : "Output layer changed";
    if (key === "layers") return now.layers ? describeLayers(now.layers) : "Suggested layers";
    const field = fields.find(({ name }) => name === key);
    return `${field?.title ?? key}: ${key in now ? describeValue(field, now[key]) : "default"}`;
  });
}

function changedColumns({ report: before }: EarlierRun, { report: now }: EarlierRun): string[] {
  const lacking = (from: string[], other: string[]) => from.filter((name) => !other.includes(name));
  const [added, dropped] = [lacking(now.features, before.features), lacking(before.features, now.features)];
  return [
    ...(differ(before.targets, now.targets) ? [`Predicts ${quotedList(now.targets, 2)}`] : []),
    ...(before.task === now.task ? [] : [`As ${now.task}`]),
    ...(added.length > 0 ? [`With ${quotedList(added, 3)}`] : []),
    ...(dropped.length > 0 ? [`Without ${quotedList(dropped, 3)}`] : []),
  ];
}

/** What set a run apart from the one before it, in a few words each. */
export function changesOf(run: EarlierRun, before: EarlierRun | undefined): string[] {
  const { model } = run.report;
  const [now, was] = [run.setup?.fields ?? {}, before?.setup?.fields ?? {}];
  const isSameKind = before?.report.model === model;
  const own = [
    ...(isSameKind ? [] : [kindOf(model).label]),
    ...changedParams(model, isSameKind ? paramsOf(before) : { ...run.setup?.implied }, paramsOf(run)),
  ];
  if (!before) return own;
  const changes = [...own, ...changedColumns(before, run)];
  if (!run.setup || !before.setup) return changes;
  const encodings = (now.encodings ?? {}) as Record<string, EncodingName>;
  for (const name of changedKeys(was.encodings as Fields, encodings))
    changes.push(
      `${name}: ${Object.hasOwn(encodings, name) ? encodingOf(encodings[name]).label : "automatic"}`,
    );
  if (differ(was.categories, now.categories)) changes.push("Other categories");
  if (differ(was.validation, now.validation))
    changes.push(describeValidation(now.validation as Validation).brief);
  if (was.seed !== now.seed) changes.push(`Seed ${now.seed}`);
  if (was.startFrom !== now.startFrom)
    changes.push(now.startFrom ? `From ${now.startFrom}` : "From random weights");
  if (before.setup.data !== run.setup.data) changes.push("Other data");
  return changes.length > 0 ? changes : ["Nothing"];
}
