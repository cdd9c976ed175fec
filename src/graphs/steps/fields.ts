import { z } from "zod";
import { attribute, list, when, whole } from "../parts/fields";

export const labels = (...by: string[]) => ({
  attribute: attribute("Attribute", when("by", ...by)).describe("The attribute that holds the labels."),
  values: list("Labels", when("by", ...by)).describe("The labels to look for, with commas between."),
});
export const weight = z
  .number()
  .default(1)
  .meta({ title: "Weight", description: "The weight of each new edge." });
export const seed = whole("Seed", 1, 0, 2 ** 32).describe("The same seed gives the same random draw.");
export const OF_LINKS = "The share of the links, from 0 to 1. An edge and its way back are one link.";
