export * from "./actions";
export * from "./test";
export * from "./training";
export * from "./jobs";
