/** Scripts that put no spaces between words. Each character is a word, so that pairs of words are character pairs. */
export const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}`;
const WORD = new RegExp(String.raw`(?:(?![${UNSPACED}])\p{L}\p{M}*)+|\d+|[${UNSPACED}\p{S}!?%#@/]`, "gu");

/** Numbers of more digits count as this long. */
export const MAX_NUMBER_LENGTH = 12;

/**
 * Words in lower case, numbers, and the signs that carry meaning, such as currencies and emoji. A long number, such as
 * a telephone's, is known by its length alone. Stored models rely on this staying as it is.
 */
export function wordsOf(text: string): string[] {
  const plain = text.normalize("NFKC").toLowerCase();
  return (
    plain
      .replace(/\d{5,}/g, (digits) => "0".repeat(Math.min(digits.length, MAX_NUMBER_LENGTH)))
      .match(WORD) ?? []
  );
}

/** The words, and each pair of neighbours with a space between. */
export function termsOf(text: string): string[] {
  const terms = wordsOf(text);
  for (let at = 1, count = terms.length; at < count; at++) terms.push(`${terms[at - 1]} ${terms[at]}`);
  return terms;
}
