const FROM = /^(source|src|from|origin|sender|parent|citing)(_|$)/i;
const TO = /^(target|dst|to|dest|destination|receiver|recipient|child|cited)(_|$)/i;

/** The columns that an edge table's rows probably lead from and to: by name, or else the first two. */
export function suggestEnds(columns: string[]): { source?: string; target?: string } {
  const [from, to] = [FROM, TO].map((usual) => columns.find((name) => usual.test(name)));
  const others = columns.filter((name) => name !== from && name !== to);
  return { source: from ?? others.shift(), target: to ?? others.shift() };
}
