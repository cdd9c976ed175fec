import { readFileSync } from "node:fs";
import { notebookOf } from "../../src/notebook/testing/notebooks";

const data = (name, file = name) => ({ name, kind: "data", file: `${file}.csv` });
const primary = (table, ...columns) => ({ kind: "primary", table, columns });
const foreign = (table, to, ...columns) => ({ kind: "foreign", table, columns, to });

const F1_KEYS = {
  circuits: "circuitId",
  constructors: "constructorId",
  drivers: "driverId",
  races: "raceId",
};
const F1_EVENTS = {
  results: ["resultId", "races", "drivers", "constructors"],
  qualifying: ["qualifyId", "races", "drivers", "constructors"],
  driver_standings: ["driverStandingsId", "races", "drivers"],
  constructor_results: ["constructorResultsId", "races", "constructors"],
  constructor_standings: ["constructorStandingsId", "races", "constructors"],
};

const SOURCES = {
  f1: {
    tables: Object.keys({ ...F1_KEYS, ...F1_EVENTS }),
    keys: [
      ...Object.entries(F1_KEYS).map(([table, key]) => primary(table, key)),
      foreign("races", "circuits", "circuitId"),
      ...Object.entries(F1_EVENTS).flatMap(([table, [key, ...parents]]) => [
        primary(table, key),
        ...parents.map((parent) => foreign(table, parent, F1_KEYS[parent])),
      ]),
      foreign("task", "drivers", "driverId"),
    ],
    times: Object.fromEntries(["races", ...Object.keys(F1_EVENTS), "task"].map((table) => [table, "date"])),
  },
  lahman: {
    tables: ["people", "teams", "batting", "salaries"],
    keys: [
      primary("people", "playerID"),
      primary("teams", "yearID", "teamID"),
      ...["batting", "salaries"].flatMap((table) => [
        foreign(table, "people", "playerID"),
        foreign(table, "teams", "yearID", "teamID"),
      ]),
      foreign("task", "people", "playerID"),
    ],
    times: { teams: "yearID", batting: "yearID", salaries: "yearID", task: "date" },
  },
};

/** `written` is the score of scikit-learn's boosting on summaries written for the task. */
export const LINKED_TASKS = [
  { source: "f1", name: "dnf", metric: "auc", written: 0.815, linked: 0.81, gnn: 0.78 },
  { source: "f1", name: "top3", metric: "auc", written: 0.915, linked: 0.91, gnn: 0.86 },
  { source: "f1", name: "position", metric: "mae", written: 2.75, linked: 2.8, gnn: 3.1 },
  { source: "lahman", name: "gone", metric: "auc", written: 0.802, linked: 0.8, gnn: 0.78 },
  { source: "lahman", name: "hr", metric: "mae", written: 2.5, linked: 2.55, gnn: 2.9 },
];

/** The task's tables and its Keys cell "k", and then `more` cells. The table "task" has `target` and `split`. */
export function taskNotebook({ source, name }, more) {
  const { tables, keys, times } = SOURCES[source];
  const files = [...tables.map((table) => data(table)), data("task", `task_${name}`)];
  return notebookOf(
    [...files, { name: "k", kind: "keys", keys, times }, ...more],
    Object.fromEntries(
      files.map(({ file }) => [file, readFileSync(`${process.env.MODELPAD_DATA}/${source}/${file}`)]),
    ),
  );
}
