import type { z } from "zod";
import { relation, specOf } from "../../parts/fields";
import { defineGraphStep } from "../kind";

const schema = specOf("oneWay", { relation });

export type OneWayStep = z.output<typeof schema>;

export const oneWay = defineGraphStep({
  label: "Make one-way",
  help: "Of an edge and its way back, keeps the one that starts at the earlier node.",
  schema,
  load: async () => (await import("../direction")).oneWay,
});
