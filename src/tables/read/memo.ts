const MAX_REMEMBERED = 20_000;

/** Remembers answers for the first values met: dates and words repeat, and are slow to read. */
export function memo<T>(read: (text: string) => T): (text: string) => T {
  const answers = new Map<string, T>();
  return (text) => {
    if (answers.has(text)) return answers.get(text) as T;
    const answer = read(text);
    if (answers.size < MAX_REMEMBERED) answers.set(text, answer);
    return answer;
  };
}
