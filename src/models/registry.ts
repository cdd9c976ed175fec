import type { ModelKind } from "./kind";
import { net } from "./net/net";

export const modelKinds = { net };

export type ModelName = keyof typeof modelKinds;

export const kindOfModel = (name: string) => modelKinds[name as ModelName] as unknown as ModelKind;
