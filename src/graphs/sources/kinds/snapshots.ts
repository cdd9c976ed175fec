import { z } from "zod";
import { choice, flag, text, when } from "../../parts/fields";
import { required, sourceOf } from "../fields";
import { defineGraphSource } from "../kind";
import { tableFields } from "../table-fields";

const whenRegular = when("windows", "disjoint", "sliding", "expanding");

const schema = sourceOf("snapshots", {
  ...tableFields,
  by: required("column", "Time or group").describe(
    "The column whose times or values cut the edges into snapshots.",
  ),
  nodesBy: text("Time of node rows", {
    description: "The column of node tables that says from when a row's attributes hold.",
    placeholder: "The same name",
  }),
  windows: choice("Windows", {
    group: "One for each value",
    disjoint: "Disjoint",
    sliding: "Sliding",
    expanding: "Expanding",
    listed: "Listed",
  }).describe("A snapshot for each value, or for windows that adjoin, slide, grow or are listed."),
  size: z
    .number()
    .positive()
    .optional()
    .meta({
      title: "Length",
      description: "The length of a window, in the column's units.",
      ...whenRegular,
    }),
  step: z
    .number()
    .positive()
    .optional()
    .meta({
      title: "Step",
      description: "The distance from the start of one window to that of the next.",
      ...when("windows", "sliding"),
    }),
  unit: choice(
    "Unit, for dates",
    {
      day: "Days",
      second: "Seconds",
      minute: "Minutes",
      hour: "Hours",
      week: "Weeks",
      month: "Months",
      year: "Years",
    },
    whenRegular,
  ).describe("The unit of a window's length and step, for dates."),
  start: text("Start", {
    description: "Where the first window starts. Left out: the earliest value.",
    ...whenRegular,
  }),
  end: text("End", { description: "Edges from here on are left out.", ...whenRegular }),
  list: text("List", {
    description: "Each window as start..end.",
    placeholder: "0..10, 5..20",
    ...when("windows", "listed"),
  }),
  allNodes: flag("Keep nodes without edges", false).describe(
    "Puts every node in every snapshot, even without edges.",
  ),
});

export type SnapshotsSource = z.output<typeof schema>;

export const snapshots = defineGraphSource({
  label: "Snapshots",
  help: "A sequence of graphs, from the edges of each window or group.",
  schema,
  load: async () => (await import("../snapshots")).snapshots,
});
