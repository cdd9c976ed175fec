import { closeSync, mkdirSync, openSync, writeFileSync, writeSync } from "node:fs";
import path from "node:path";

const SHOPS = 10_000;
const CITIES = ["Lisbon", "Oslo", "Kyoto", "Nairobi", "Quito", "Perth", "Austin", "Leeds"];

/** Writes a clean, seeded file of ten columns, and a small table to join it with. */
export function writeTables(folder, rows) {
  mkdirSync(folder, { recursive: true });
  const files = [path.join(folder, "sales.csv"), path.join(folder, "shops.csv")];
  let state = 1;
  const below = (limit) => (state = (state * 48_271) % 2_147_483_647) % limit;
  const days = Array.from({ length: 2000 }, (_, day) =>
    new Date((18_000 + day) * 864e5).toJSON().slice(0, 10),
  );
  const line = (id) =>
    `${id},${below(SHOPS)},${CITIES[below(8)]},item${below(1000)},${days[below(2000)]},${below(50)},` +
    `${below(100_000) / 100},${below(10_000) / 10_000},${(below(2e6) - 1e6) / 1000},${below(2) === 1}\n`;
  const out = openSync(files[0], "w");
  writeSync(out, "id,shop,city,item,day,units,price,rate,change,paid\n");
  for (let first = 0; first < rows; first += 10_000) {
    writeSync(
      out,
      Array.from({ length: Math.min(10_000, rows - first) }, (_, at) => line(first + at)).join(""),
    );
  }
  closeSync(out);
  const shops = Array.from(
    { length: SHOPS },
    (_, shop) => `${shop},region${shop % 40},${below(900) + 100}\n`,
  );
  writeFileSync(files[1], `shop,region,area\n${shops.join("")}`);
  return files;
}

/** Runs in the page before the app: notes in `window.calls` what each call to a worker took and gave. */
export function overhearCalls() {
  const calls = (window.calls = []);
  window.Worker = class extends Worker {
    postMessage(message, ...rest) {
      if (!message.path) return super.postMessage(message, ...rest);
      const start = performance.now();
      const hear = ({ data }) => {
        if (data.id !== message.id) return;
        this.removeEventListener("message", hear);
        const seconds = (performance.now() - start) / 1000;
        const name = message.argumentList?.[0]?.value;
        calls.push({ method: message.path[0], name, seconds, rows: data.value?.table?.rowCount });
      };
      this.addEventListener("message", hear);
      super.postMessage(message, ...rest);
    }
  };
}

/** Drops files from the disk, and gives the seconds until the page holds something that matches `selector`. */
export async function dropFromDisk(page, files, selector) {
  const input = await page.evaluateHandle(() =>
    Object.assign(document.createElement("input"), { type: "file", multiple: true }),
  );
  await input.evaluate((element) => document.head.append(element));
  await input.setInputFiles(files);
  return input.evaluate(async (element, awaited) => {
    const dataTransfer = new DataTransfer();
    for (const file of element.files) dataTransfer.items.add(file);
    const start = performance.now();
    for (const type of ["dragenter", "drop"])
      document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
    while (!document.querySelector(awaited)) await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
  }, selector);
}
