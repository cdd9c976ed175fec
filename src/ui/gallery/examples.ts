import { filesOf } from "../../notebook/cells/registry";
import { parseNotebook } from "../../notebook/file";
import type { Notebook } from "../../notebook/notebook";
import { fetchShipped } from "../fetch-shipped";
import airports from "./airports.svg";
import autoencoder from "./autoencoder.svg";
import cars from "./cars.svg";
import forecast from "./forecast.svg";
import penguins from "./penguins.svg";
import segments from "./segments.svg";
import shapes from "./shapes.svg";
import shop from "./shop.svg";
import spirals from "./spirals.svg";
import xor from "./xor.svg";

export interface Example {
  /** In `gallery/`. */
  file: string;
  title: string;
  summary: string;
  picture: string;
}

/** In the order that a newcomer needs them: everyday tables, then nets, then graphs. */
export const EXAMPLES: Example[] = [
  {
    file: "penguins.modelpad.json",
    title: "Penguins",
    summary: "From a file to an exported model: tell three species apart by their measurements.",
    picture: penguins,
  },
  {
    file: "cars.modelpad.json",
    title: "Fuel economy",
    summary: "Fit a regression, read its residuals, improve it, and predict with intervals.",
    picture: cars,
  },
  {
    file: "segments.modelpad.json",
    title: "Kinds of car",
    summary: "Sort rows into segments, map them, and read what sets each apart.",
    picture: segments,
  },
  {
    file: "forecast.modelpad.json",
    title: "Next year's unemployment",
    summary: "Forecast four monthly series at once, and back-test them through a recession.",
    picture: forecast,
  },
  {
    file: "shop.modelpad.json",
    title: "Who will order again?",
    summary: "Link a made-up shop's tables, and predict each customer's next months from the past.",
    picture: shop,
  },
  {
    file: "xor.modelpad.json",
    title: "XOR",
    summary: "Four rows that no straight line can separate, and the small net that learns them.",
    picture: xor,
  },
  {
    file: "spirals.modelpad.json",
    title: "Two spirals",
    summary: "Watch a net bend its decision surface around two winding arms.",
    picture: spirals,
  },
  {
    file: "autoencoder.modelpad.json",
    title: "Autoencoder",
    summary: "Squeeze four measurements into two numbers, and map them.",
    picture: autoencoder,
  },
  {
    file: "airports.modelpad.json",
    title: "Airports and routes",
    summary: "Turn two tables into a graph, draw it as a map, and find its hubs with PageRank.",
    picture: airports,
  },
  {
    file: "shapes.modelpad.json",
    title: "Telling graphs apart",
    summary: "Classify generated rings, stars, grids and trees with a graph net.",
    picture: shapes,
  },
];

const addresses = import.meta.glob<string>("./**/*.{json,csv}", {
  base: "../../../gallery",
  query: "?url",
  import: "default",
  eager: true,
});

const fetchFile = (name: string) => fetchShipped(name, addresses[`./${name}`]);

export async function loadExample({ file }: Example): Promise<Notebook> {
  const notebook = parseNotebook(await (await fetchFile(file)).text());
  const files = notebook.cells.flatMap(filesOf).map(async (name) => [name, await fetchFile(name)] as const);
  return { ...notebook, files: new Map(await Promise.all(files)) };
}
