export const INTERCEPT = "(Intercept)";
