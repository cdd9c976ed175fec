/** The compiled kernels, in base64. `scripts/kernels.js` writes the module that this describes. */
export const binaries: Record<"plain" | "relaxed" | "plainShared" | "relaxedShared", string>;
