// What a column's name says of its numbers. It only ever leads to a proposal or a warning.

const wordsOf = (name: string) =>
  name
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}]+/u)
    .filter(Boolean);

/** A test of whether a name holds one of the words, or its plural. */
export function naming(words: string): (name: string) => boolean {
  const known = new Set(words.split(/\s+/));
  return (name) => wordsOf(name).some((word) => known.has(word) || known.has(word.replace(/s$/, "")));
}

export const namesMoney = naming(
  "sales revenue amount turnover spend total subtotal dollar usd eur gbp umsatz betrag",
);
const namesCount = naming(
  `count cnt quantity qty unit sold order demand visit visitor view pageview click ticket booking call rental ride rider
  passenger transaction volume consumption kwh cost profit payment menge anzahl`,
);
export const namesLevel = naming(
  `price rate ratio percent pct share average avg mean median level balance stock inventory index score rating temp
  temperature humidity pressure speed open close high low cumulative per`,
);

/** Whether the values of several rows add up. A `unit price` does not, but a `total price` does. */
export const namesAmount = (name: string) =>
  naming("total")(name) || (!namesLevel(name) && (namesMoney(name) || namesCount(name)));
