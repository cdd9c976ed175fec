import type { Column } from "../../runtime/column";
import { quotedList } from "../../runtime/errors";
import type { Attributed, Graph } from "../../runtime/graph/graph";
import { ROLES } from "../validation/split";
import type { GnnPlan } from "./plan";

/** Each time scale is this many times shorter than the one before, starting from the whole span of the data. */
const SCALE_STEP = 4;
export const AGE_INPUTS = 6;
/** This share of the earliest times is ignored, as a few very early ones are more likely placeholders than history. */
const STRAY_SHARE = 0.02;

export const hasTimes = ({ nodes, edges }: Graph) => [...nodes, ...edges].some(({ times }) => times);

/** The ages at which a row's inputs of recency fall to a half, from the times that training can see. */
export function ageScales({ nodes }: Graph, horizon: number): number[] {
  const spans = nodes.map(({ times }) => {
    const known = times?.known.filter((time) => time < horizon).sort() ?? [];
    return horizon - (known[Math.floor(STRAY_SHARE * known.length)] ?? horizon);
  });
  const span = Math.max(...spans) || 1;
  return Array.from({ length: AGE_INPUTS }, (_, at) => span / SCALE_STEP ** at);
}

/**
 * Whether a date of another table may have been filled in after the rows that see it, as the day of shipping or of
 * leaving is. Birthdays are not: most of them come before the first row that asks.
 */
export function mayBeLate(column: Column, owner: Attributed, subjects: Attributed[]): boolean {
  if (column.type !== "date" && column.type !== "timestamp") return false;
  const { values } = column;
  if (owner.times) return values.some((value, row) => value > owner.times!.known[row]);
  const earliest = (first: number, time: number) => (time < first ? time : first);
  const start = subjects.reduce((first, { times }) => times!.cutoff.reduce(earliest, first), Infinity);
  const present = values.filter(Number.isFinite);
  return present.filter((value) => value >= start).length > present.length / 2;
}

/** Another table with a split of its own is another task, whose answers were settled after its rows' times. */
const holdsOtherTask = ({ attributes }: Attributed) =>
  attributes.some(
    (column) =>
      column.type === "text" &&
      column.levels.length > 1 &&
      column.levels.every((level) => Object.values(ROLES).some((role) => role.test(level.trim()))),
  );

/** The ways in which a net on a graph with times can still see the future. */
export function clockWarnings(graph: Graph, plan: Omit<GnnPlan, "warnings">): string[] {
  const { level, subjects, nodes, neighbourhoods } = plan;
  if (!hasTimes(graph)) return [];
  const flattered = "so the scores may be better than on new data";
  if (level !== "node")
    return [
      `The graph's times are not used to predict ${level === "link" ? "links" : "whole graphs"}: the net sees later rows too, ${flattered}. To learn from the past alone, predict a column of a table that has a time.`,
    ];
  if (neighbourhoods !== "past") {
    const untimed = subjects.flatMap((type) => (graph.nodes[type].times ? [] : graph.nodes[type].type));
    return [
      `${quotedList(untimed)} has no time, though other tables have. Its rows see every linked row, also those from after "${plan.targets[0].name}" was known, ${flattered}. Give it a time in the Keys cell, or ask the question in a Question cell.`,
    ];
  }
  const { measures = [], steps = [] } = graph.hindsight ?? {};
  const used = measures.filter((name) =>
    nodes.some(({ features }) => features.some((each) => each.name === name)),
  );
  const tasks = graph.nodes.flatMap((set, type) =>
    !subjects.includes(type) && set.times && holdsOtherTask(set) ? set.type : [],
  );
  return [
    tasks.length > 0 &&
      `${quotedList(tasks)} ${tasks.length > 1 ? "hold" : "holds"} the answers of another task, which can reach past a row's time, ${flattered}. Untick ${tasks.length > 1 ? "them" : "it"} in the Keys cell.`,
    used.length > 0 &&
      `${quotedList(used)} ${used.length > 1 ? "were" : "was"} measured on the whole graph, later rows included, ${flattered}. Untick ${used.length > 1 ? "them" : "it"} under Features.`,
    steps.length > 0 &&
      `The graph's step ${quotedList(steps)} looks at rows of all times, ${flattered}. Remove it.`,
  ].filter((warning) => warning !== false);
}
