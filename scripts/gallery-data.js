import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";

const SOURCE = new URL("../data/", import.meta.resolve("vega-datasets"));
const TARGET = new URL("../gallery/data/", import.meta.url);

const PENGUIN_COLUMNS = {
  species: "Species",
  island: "Island",
  beak_length_mm: "Beak Length (mm)",
  beak_depth_mm: "Beak Depth (mm)",
  flipper_length_mm: "Flipper Length (mm)",
  body_mass_g: "Body Mass (g)",
  sex: "Sex",
};

// Palmer penguins: collected by Kristen Gorman and the Palmer Station Antarctica LTER (CC0).
function penguins() {
  const records = JSON.parse(readFileSync(new URL("penguins.json", SOURCE), "utf8"));
  // One bird's unknown sex is recorded as a full stop.
  const field = (value) => (value === null || value === "." ? "" : value);
  const rows = records.map((record) => Object.values(PENGUIN_COLUMNS).map((key) => field(record[key])));
  return [Object.keys(PENGUIN_COLUMNS), ...rows].map((row) => `${row.join(",")}\n`).join("");
}

/** Makes the examples' data files, which are not kept in git, from the vega-datasets package. */
export function writeGalleryData() {
  mkdirSync(TARGET, { recursive: true });
  for (const [name, text] of Object.entries({ "penguins.csv": penguins() })) {
    const file = new URL(name, TARGET);
    if (!existsSync(file) || readFileSync(file, "utf8") !== text) writeFileSync(file, text);
  }
}
