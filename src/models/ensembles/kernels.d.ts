/** The compiled `assembly/`, in base64. `scripts/kernels.js` writes the module that this describes. */
export const binaries: Record<"plain", string>;
