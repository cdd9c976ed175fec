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

const CAR_COLUMNS = {
  name: "Name",
  origin: "Origin",
  cylinders: "Cylinders",
  displacement: "Displacement",
  horsepower: "Horsepower",
  weight_lb: "Weight_in_lbs",
  acceleration: "Acceleration",
  mpg: "Miles_per_Gallon",
};

// Cars of 1970 to 1982: collected by Ernesto Ramos and David Donoho for the 1983 ASA Data Exposition.
function cars() {
  const records = JSON.parse(readFileSync(new URL("cars.json", SOURCE), "utf8"));
  const rows = records.map((record) => [
    record.Year.slice(0, 4),
    ...Object.values(CAR_COLUMNS).map((key) => record[key]),
  ]);
  return [["year", ...Object.keys(CAR_COLUMNS)], ...rows].map((row) => `${row.join(",")}\n`).join("");
}

const INDUSTRIES = ["Construction", "Agriculture", "Government", "Education and Health"];

// Unemployment by industry, 2000 to 2010: from the Current Population Survey of the U.S. Bureau of Labor Statistics.
function unemployment() {
  const records = JSON.parse(readFileSync(new URL("unemployment-across-industries.json", SOURCE), "utf8"));
  const rows = INDUSTRIES.flatMap((industry) =>
    records
      .filter(({ series }) => series === industry)
      .map(({ date, rate }) => [date.slice(0, 10), industry, rate]),
  );
  return [["month", "industry", "percent_unemployed"], ...rows].map((row) => `${row.join(",")}\n`).join("");
}

// Routes of 2008, from the U.S. Bureau of Transportation Statistics, and airports, from the Federal Aviation
// Administration. Only the contiguous states are kept, so that the map fills its frame.
function flights() {
  const lines = (file) => readFileSync(new URL(file, SOURCE), "utf8").trim().split(/\r?\n/);
  const [head, ...airports] = lines("airports.csv");
  const codeOf = (line) => line.split(",")[0];
  const endsOf = (line) => line.split(",").slice(0, 2);
  const isContiguous = (line) => {
    const [latitude, longitude] = line.split(",").slice(-2).map(Number);
    return latitude > 24 && latitude < 50 && longitude > -125 && longitude < -66;
  };
  const contiguous = new Set(airports.filter(isContiguous).map(codeOf));
  const routes = lines("flights-airport.csv").filter((line) =>
    endsOf(line).every((end) => contiguous.has(end)),
  );
  const served = new Set(routes.flatMap(endsOf));
  return {
    "airports.csv": [head, ...airports.filter((line) => served.has(codeOf(line))), ""].join("\n"),
    "routes.csv": ["origin,destination,flights", ...routes, ""].join("\n"),
  };
}

/** Makes the examples' data files, which are not kept in git, from the vega-datasets package. */
export function writeGalleryData() {
  mkdirSync(TARGET, { recursive: true });
  const files = {
    "penguins.csv": penguins(),
    "cars.csv": cars(),
    ...flights(),
    "unemployment.csv": unemployment(),
  };
  for (const [name, text] of Object.entries(files)) {
    const file = new URL(name, TARGET);
    if (!existsSync(file) || readFileSync(file, "utf8") !== text) writeFileSync(file, text);
  }
}
