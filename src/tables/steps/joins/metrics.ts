import type { Choice } from "../step";

/** The mean radius, in kilometres. */
const EARTH = 6371.0088;

/**
 * Comparing every row with every other takes quadratic time. So each row is given cells, such that rows within
 * reach share one, and only those are compared.
 */
interface Search {
  /** Joins the rows that share a cell, as `a` and `b`. Both have `n`, the row's position. */
  candidates: string;
  /** A query for the number of rows in `candidates`, in linear time. */
  cost: string;
  distance: string;
  /** Whether `distance` is an aggregate over the cells that two rows share. */
  grouped?: boolean;
}

export interface Side {
  table: string;
  /** As SQL. */
  columns: string[];
}

interface Metric extends Choice {
  search(here: Side, there: Side, within: number): Search;
}

function sharingCells(these: string, those: string, cells: string[]) {
  const on = cells.map((cell) => `a.${cell} = b.${cell}`).join(" and ");
  const sizes = `(select ${cells.join(", ")}, count(*) as size from ${those} group by all)`;
  return {
    candidates: `${these} a\n  join ${those} b\n  on ${on}`,
    cost: `select sum(b.size)::double from ${these} a join ${sizes} b on ${on}`,
  };
}

/** A grid on up to three axes, along none of which two rows are further apart than their distance. */
function gridSearch(
  distance: (xs: string[]) => string,
  axesOf = (xs: string[]) => xs.slice(0, 3),
): Metric["search"] {
  return (here, there, within) => {
    const xs = here.columns.map((_, at) => `x${at}`);
    const axes = axesOf(xs);
    // A little slack, so that rounding loses no pair. Cells are wide enough that a reach spans at most two.
    const reach = Math.max(within * 1.01, 1e-9);
    const cell = (x: string) => `floor((${x}) / ${(reach * 2.02).toExponential(4)})`;
    const points = ({ table, columns }: Side) =>
      `(from (select row_number() over () as n, ${columns.map((column, at) => `${column}::double as x${at}`).join(", ")} from ${table})` +
      ` where ${xs.map((x) => `isfinite(${x})`).join(" and ")})`;
    const slack = reach.toExponential(4);
    const reached = axes.reduce(
      (from, x, at) =>
        `(select *, unnest(list_distinct([${cell(`${x} - ${slack}`)}, ${cell(`${x} + ${slack}`)}])) as c${at} from ${from})`,
      points(here),
    );
    const placed = `(select *, ${axes.map((x, at) => `${cell(x)} as c${at}`).join(", ")} from ${points(there)})`;
    return {
      ...sharingCells(
        reached,
        placed,
        axes.map((_, at) => `c${at}`),
      ),
      distance: distance(xs),
    };
  };
}

/** Jaccard distance, 1 - |A ∩ B| / |A ∪ B|. A row's cells are the members of its set. */
function setSearch(members: (texts: string) => string): Metric["search"] {
  const spread = ({ table, columns }: Side) => {
    const set = `list_distinct(${members(columns.map((column) => `${column}::varchar`).join(", "))})`;
    return `(select n, len(members) as total, unnest(members) as c0 from (select row_number() over () as n, ${set} as members from ${table}))`;
  };
  const both = "min(a.total + b.total)";
  return (here, there) => ({
    ...sharingCells(spread(here), spread(there), ["c0"]),
    distance: `(${both} - 2 * count(*)) / (${both} - count(*))`,
    grouped: true,
  });
}

const halfChord = (x: string) => `pow(sin(radians(a.${x} - b.${x}) / 2), 2)`;

export const METRICS = {
  l2: {
    label: "straight-line (L2)",
    search: gridSearch((xs) => `sqrt(${xs.map((x) => `(a.${x} - b.${x}) * (a.${x} - b.${x})`).join(" + ")})`),
  },
  l1: {
    label: "city-block (L1)",
    search: gridSearch((xs) => xs.map((x) => `abs(a.${x} - b.${x})`).join(" + ")),
  },
  haversine: {
    label: "on Earth, in km (haversine)",
    // The grid is in space, where a chord is never longer than its arc: poles and the date line need no care.
    search: gridSearch(
      () =>
        `2 * ${EARTH} * asin(sqrt(least(1, ${halfChord("x0")} + cos(radians(a.x0)) * cos(radians(b.x0)) * ${halfChord("x1")})))`,
      () =>
        [
          "cos(radians(x0)) * cos(radians(x1))",
          "cos(radians(x0)) * sin(radians(x1))",
          "sin(radians(x0))",
        ].map((axis) => `${EARTH} * ${axis}`),
    ),
  },
  jaccard: { label: "Jaccard, of values", search: setSearch((texts) => `[${texts}]`) },
  words: {
    label: "Jaccard, of words",
    search: setSearch((texts) => `regexp_extract_all(lower(concat_ws(' ', ${texts})), '[\\pL\\pM\\pN]+')`),
  },
} satisfies Record<string, Metric>;
