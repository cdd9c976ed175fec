/** Makes this worker answer each job with what `work` gives. */
export function answer(work) {
  self.onmessage = ({ data }) =>
    work(data).then(
      (result) => postMessage({ result }),
      (error) => postMessage({ error: error.stack }),
    );
}

/** Rows a second, over as many calls of `round` as fill `seconds`, after one to warm up. */
export async function rowsPerSecond(rows, seconds, round) {
  await round();
  const start = performance.now();
  let rounds = 0;
  for (; performance.now() - start < seconds * 1000; rounds++) await round();
  return (rounds * rows * 1000) / (performance.now() - start);
}

/** The seconds that `work` takes, and the count of rows that it gives. */
export async function timed(work) {
  const start = performance.now();
  const rows = await work();
  return { seconds: (performance.now() - start) / 1000, rows };
}
