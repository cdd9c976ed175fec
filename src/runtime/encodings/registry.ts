import { calendar } from "./calendar";
import { category } from "./category";
import type { Encoding } from "./kind";
import { log } from "./log";
import { number } from "./number";
import { robust } from "./robust";
import { targetMean } from "./target-mean";
import { wordCounts } from "./word-counts";
import { words } from "./words";

export const encodings = { number, robust, log, calendar, category, targetMean, words, wordCounts };

export type EncodingName = keyof typeof encodings;

type Encoded = Parameters<(typeof encodings)[EncodingName]["check"]>[0];

/** A column that a model reads, and how it becomes inputs. A blend may `also` read it in other ways, whose inputs follow. */
export type Feature = Encoded & { also?: Encoded[] };

export const waysOf = (feature: Feature): Encoded[] => [feature, ...(feature.also ?? [])];

export const encodingOf = (name: EncodingName) => encodings[name] as unknown as Encoding<Feature>;
