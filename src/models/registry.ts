import { net } from "./net";

export const modelKinds = { net };

export type ModelName = keyof typeof modelKinds;
