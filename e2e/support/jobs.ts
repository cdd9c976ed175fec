import { existsSync, readFileSync } from "node:fs";
import { test, type Locator } from "@playwright/test";

const JOBS = `${process.env.MODELPAD_DATA}/jobs`;

export const needsJobs = () => test.skip(!existsSync(JOBS), "Needs MODELPAD_DATA");

export const jobFile = (name: string) => readFileSync(`${JOBS}/${name}`, "utf8");

export const picture = (target: Locator, name: string) =>
  target.page().screenshot({ path: test.info().outputPath(`${name}.png`) });

/** A model cell's score, as it is shown. */
export const scoreOf = async (model: Locator, metric: string) =>
  parseFloat((await model.locator(`[data-metric=${metric}] .score`).innerText()).replaceAll(",", ""));
