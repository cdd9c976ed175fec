export const MISSING_WORD =
  /^(n\/?a|n\.a\.?|<na>|-?nan|nat|null|\(null\)|\\n|none|nil|undefined|missing|unknown|n\.?d\.?|k\.a\.|[-+]?(inf|infinity|∞)|\?+|[-–—]+|\.{1,3}|#(n\/a|nv|div\/0!|value!|wert!|ref!|name\?|num!|null!))$/i;

export function isUsualMissingWord(text: string): boolean {
  return MISSING_WORD.test(text);
}

/** 1 or 0, for a value that is known to be true or false. */
export const booleanOf = (text: string) =>
  /^(true|t|yes|y|1)$/i.test(text) ? 1 : /^(false|f|no|n|0)$/i.test(text) ? 0 : undefined;
