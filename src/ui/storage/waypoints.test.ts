import "fake-indexeddb/auto";
import { readFileSync } from "node:fs";
import { openDB } from "idb";
import { expect, test } from "vitest";
import { createFitService } from "../../models/service";
import { modelAt } from "../../models/waypoint";
import { notebookOf, runNotebook, testEngines } from "../../notebook/testing/notebooks";
import { loadModel } from "../../runtime";
import { openCheckpointStore } from "./checkpoint-store";
import { addWaypoint, listWaypoints, readWaypoint } from "./waypoints";

const readSample = (name) =>
  JSON.parse(readFileSync(new URL(`samples/${name}.json`, import.meta.url), "utf8"), (_, value) =>
    value?.float32 ? Float32Array.from(value.float32) : value,
  );
const sample = readSample("v1.waypoint");

test("a waypoint that version 1 stored predicts, and trains on to the same loss", async () => {
  const old = await openDB("modelpad-waypoints", 1, {
    upgrade: (database) =>
      ["runs", "summaries", "waypoints"].forEach((store) => database.createObjectStore(store)),
  });
  await old.put("waypoints", sample.waypoint, ["notebook", "cell", "run-2"]);
  old.close();

  const place = ["notebook", "cell"];
  const model = loadModel(modelAt(await readWaypoint(place, "run-2")));
  expect(model.predict([{ x: 2 }])[0].prediction).toBeCloseTo(4.5, 1);

  const { job } = (await runNotebook(notebookOf(sample.cells, sample.files))).fit.output;
  const { tables } = await testEngines();
  // Another seed would start elsewhere, so only the waypoint can lead to this loss.
  const { report } = await createFitService({ gpu: async () => "none" }, openCheckpointStore).fit(
    { ...job, seed: 99 },
    (name) => tables.column(job.table, name),
    undefined,
    { checkpointOptions: { place, run: "later", most: 5, from: "run-2" } },
  );
  expect(report.history.at(-1).loss).toBeCloseTo(sample.finalLoss, 5);
});

test("a waypoint of the net that version 1 suggested scores and trains on as it did, though dates and text are now read", async () => {
  const { cells, files, waypoint, scoredLoss, finalLoss } = readSample("v1.suggested.waypoint");
  const place = ["notebook", "suggested"];
  await addWaypoint(place, "run", waypoint, 5);
  const { job } = (await runNotebook(notebookOf(cells, files))).fit.output;
  const { tables } = await testEngines();
  const goOn = (scoreOnly) =>
    createFitService({ gpu: async () => "none" }, openCheckpointStore).fit(
      job,
      (name) => tables.column(job.table, name),
      undefined,
      {
        checkpointOptions: {
          place,
          run: "later",
          most: 5,
          from: `run-${waypoint.checkpoint.iteration}`,
          scoreOnly,
        },
      },
    );
  expect((await goOn(true)).report.metrics.logLoss).toBeCloseTo(scoredLoss, 5);
  const { model, report } = await goOn(false);
  expect(report.metrics.logLoss).toBeCloseTo(finalLoss, 5);
  expect(report.notes.join()).toContain("not the suggested one");
  expect(model.version).toBe(1);
});

test("the suggested net goes on from a waypoint to the same model, with encodings that look at the target", async () => {
  const { cells, files } = readSample("v1.suggested.waypoint");
  const { job } = (await runNotebook(notebookOf(cells, files))).fit.output;
  const { tables } = await testEngines();
  const fit = (from?) =>
    createFitService({ gpu: async () => "none" }, openCheckpointStore).fit(
      job,
      (name) => tables.column(job.table, name),
      undefined,
      {
        checkpointOptions: { place: ["notebook", "members"], run: "run", most: 5, from },
      },
    );
  const { model } = await fit();
  expect([model.predictor.members, model.features.at(-1).kind]).toEqual([5, "words"]);
  expect((await fit("run-4")).model).toEqual(model);
  expect((await readWaypoint(["notebook", "members"], "run-4")).blank.reading.columns).toEqual(
    model.reading.columns,
  );
});

test("the oldest waypoints make way", async () => {
  const place = ["notebook", "other"];
  for (const iteration of [1, 2, 3])
    await addWaypoint(
      place,
      "run",
      { ...sample.waypoint, checkpoint: { ...sample.waypoint.checkpoint, iteration } },
      2,
    );
  expect((await listWaypoints(place)).map(({ iteration }) => iteration)).toEqual([3, 2]);
  expect(await readWaypoint(place, "run-1")).toBeUndefined();
});
