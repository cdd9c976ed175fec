import { required, sourceOf } from "../fields";
import { defineGraphSource } from "../kind";

const schema = sourceOf("graph", {
  graph: required("graph", "Graph").describe("The name of the other graph cell."),
});

export const graph = defineGraphSource({
  label: "Another graph",
  help: "Goes on from another graph cell.",
  schema,
  load:
    async () =>
    ({ graph }, { graphs }) => ({ graph: graphs[graph] }),
});
