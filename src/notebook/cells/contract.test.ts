import { describe, expect, test } from "vitest";
import { cellKinds, cellSchema } from "./registry";

// An imported model cannot be blank, as it starts from its file.
const blankKinds = Object.entries(cellKinds).filter(([kind]) => kind !== "imported");

describe.each(blankKinds)("%s", (kind, definition) => {
  const blank = cellSchema.parse({ name: "blank", kind });

  test("is the same after saving", () => {
    expect(cellSchema.parse(JSON.parse(JSON.stringify(blank)))).toEqual(blank);
  });

  test("when blank, says what it needs without touching an engine", async () => {
    const output = await definition.run(blank, {});
    expect(output).toEqual(kind === "text" ? {} : { todo: expect.stringMatching(/\.$/) });
  });

  test.runIf("table" in definition.schema.shape)("reads its table, and follows it to a new name", () => {
    const cell = { ...blank, table: "old.part" };
    expect(definition.inputs(cell)).toContain("old.part");
    const renamed = definition.rename(cell, (name) => (name === "old" ? "new" : name));
    expect(definition.inputs(renamed).filter(Boolean)).toEqual(["new.part"]);
  });
});
