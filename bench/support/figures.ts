export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const figure = (value, digits = 3) =>
  value.toLocaleString("en-US", { maximumSignificantDigits: digits });

/** A ratio beside the least it should be. */
export const against = (ratio, target) =>
  `${figure(ratio)} (target ${target}${ratio < target ? ", MISSED" : ""})`;

/** Prints rows of cells as a Markdown table, the first being its head. */
export function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column]).length)));
  const line = (cells) =>
    `| ${cells.map((text, column) => String(text).padEnd(widths[column])).join(" | ")} |`;
  const [head, ...body] = rows;
  console.log(
    ["", title, "", line(head), line(widths.map((width) => "-".repeat(width))), ...body.map(line), ""].join(
      "\n",
    ),
  );
}

/** In seconds of this process's CPU time. */
export async function timed(work) {
  const before = process.cpuUsage();
  const result = await work();
  const { user, system } = process.cpuUsage(before);
  return { seconds: (user + system) / 1e6, result };
}
