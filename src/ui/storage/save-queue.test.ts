import { expect, test } from "vitest";
import { emptyNotebook } from "../../notebook/notebook";
import { SaveQueue } from "./save-queue";

function setUp(refuses = (_id) => false) {
  const written = [];
  const statuses = {};
  const queue = new SaveQueue(
    async (id, { title }) => {
      await new Promise((resolve) => setTimeout(resolve));
      if (refuses(id)) throw new Error("Full");
      written.push(title);
    },
    (id, { status }) => (statuses[id] ??= []).push(status),
  );
  return { queue, written, statuses };
}

test("of the versions that arrive during a write only the last is written, and only then is it saved", async () => {
  const { queue, written, statuses } = setUp();
  await Promise.all(["one", "two", "three"].map((title) => queue.save("a", emptyNotebook(title))));
  expect(written).toEqual(["one", "three"]);
  expect(statuses.a).toEqual(["saving", "saving", "saving", "saved"]);
  expect(queue.unsaved.size).toBe(0);
});

test("a version that fails is kept for another try, and does not hold up other notebooks", async () => {
  let full = true;
  const { queue, written, statuses } = setUp((id) => full && id === "big");
  await Promise.all([queue.save("big", emptyNotebook("Big")), queue.save("small", emptyNotebook("Small"))]);
  expect(statuses).toEqual({ big: ["saving", "failed"], small: ["saving", "saved"] });
  expect(queue.unsaved.get("big").title).toBe("Big");
  full = false;
  await queue.flush();
  expect(written).toEqual(["Small", "Big"]);
  expect(statuses.big.at(-1)).toBe("saved");
});

test("nothing of a forgotten notebook is written afterwards", async () => {
  const { queue, written } = setUp();
  void queue.save("a", emptyNotebook("under way"));
  void queue.save("a", emptyNotebook("waiting"));
  await queue.forget("a");
  expect(written).toEqual(["under way"]);
  await queue.flush();
  expect(written).toEqual(["under way"]);
});
