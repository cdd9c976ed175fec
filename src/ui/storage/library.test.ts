import "fake-indexeddb/auto";
import { expect, test } from "vitest";
import { emptyNotebook } from "../../notebook/notebook";
import { database } from "./database";
import { DAYS_KEPT_DELETED, refreshLibrary, useLibrary } from "./library";
import { markDeleted, writeNotebook } from "./records";

test("a deleted notebook is kept for its days, and then erased", async () => {
  const opened = await database();
  const daysAgo = { kept: DAYS_KEPT_DELETED - 1, expired: DAYS_KEPT_DELETED + 1 };
  for (const [id, days] of Object.entries(daysAgo)) {
    await writeNotebook(opened, id, emptyNotebook(id));
    await markDeleted(opened, id, Date.now() - days * 86_400_000);
  }
  await refreshLibrary();
  expect(useLibrary.getState().deleted.map(({ id }) => id)).toEqual(["kept"]);
  expect(await opened.getAllKeys("notebooks")).toEqual(["kept"]);
});
