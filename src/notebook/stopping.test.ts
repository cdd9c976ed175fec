import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { parseNotebook } from "./file";
import { Session } from "./session";

const notebookOf = (queries) =>
  parseNotebook(
    JSON.stringify({
      format: "modelpad-notebook",
      version: 1,
      cells: Object.entries(queries).map(([name, query]) => ({ id: name, name, kind: "sql", query })),
    }),
  );
const QUERIES = {
  first: "select 1",
  slow: "select forever from first",
  after: "from slow",
  last: "select 2",
};

let session, stored, restart, runaways;
const statuses = () => Object.fromEntries([...session.states].map(([id, { status }]) => [id, status]));

// Only the timing of an engine matters here; the browser test stops the real one.
async function show(queries, milliseconds = 1000) {
  void session.update(notebookOf(queries));
  await vi.advanceTimersByTimeAsync(milliseconds);
}

beforeEach(async () => {
  vi.useFakeTimers();
  [stored, runaways] = [new Set(), 0];
  restart = vi.fn(() => stored.clear());
  const tables = {
    drop: async (name) => void stored.delete(name),
    async query(name, sql) {
      if (sql.includes("forever")) await new Promise(() => runaways++);
      stored.add(name);
      return { name, columns: [], rowCount: 1 };
    },
  };
  session = new Session({ tables }, undefined, { ready: async () => {}, restart });
  await show(QUERIES);
});
afterEach(() => vi.useRealTimers());

test("a stopped cell waits for its own edit, and not for that of its input", async () => {
  session.stop("slow");
  await show({ ...QUERIES, first: "select 3" });
  expect(statuses()).toEqual({ first: "ready", slow: "stopped", after: "blocked", last: "ready" });
  expect([runaways, [...stored]]).toEqual([1, ["first", "last"]]);
  await show({ ...QUERIES, slow: "from first" });
  expect(statuses().after).toBe("ready");
});

test("deleting a runaway frees the engine", async () => {
  await show({ first: QUERIES.first, last: QUERIES.last }, 2000);
  expect(statuses()).toEqual({ first: "ready", last: "ready" });
  expect([restart.mock.calls.length, [...stored]]).toEqual([1, ["first", "last"]]);
});

test("a long run survives other edits, and an edit that is undone in time", async () => {
  await show({ ...QUERIES, slow: "select 4" }, 100);
  await show({ ...QUERIES, last: "select 5" }, 60_000);
  expect(restart).not.toHaveBeenCalled();
  expect(session.states.get("slow").activity).toBeDefined();
});

test("the cell under which the engine died says why, and runs again when asked", async () => {
  stored.clear();
  session.engineLost("No memory.");
  await session.settled();
  expect(session.states.get("slow")).toMatchObject({ status: "error", message: "No memory.", held: true });
  expect([...stored]).toEqual(["first", "last"]);
  session.runAgain("slow");
  await vi.advanceTimersByTimeAsync(0);
  expect([runaways, statuses().after]).toEqual([2, "running"]);
});
