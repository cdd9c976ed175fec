/** Only the whole is 100%. */
export const percent = (share: number) => `${Math.min(share < 1 ? 99 : 100, Math.round(100 * share))}%`;
