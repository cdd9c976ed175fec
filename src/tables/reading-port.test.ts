import { expect, test } from "vitest";
import { InputError } from "../runtime/errors";
import { receiveReading, sendReading } from "./reading-port";

function cross(reading, use) {
  const { port1, port2 } = new MessageChannel();
  return Promise.all([receiveReading(port2, use), sendReading(reading, port1)]).then(([result]) => result);
}

async function drain(reading) {
  const firstBytes = [];
  for (;;) {
    const { done, value } = await reading.next();
    if (done) return { firstBytes, report: value };
    firstBytes.push(value.stream[0]);
  }
}

async function* batches(count, made = []) {
  for (let at = 0; at < count; at++) {
    made.push(at);
    yield { stream: Uint8Array.of(at) };
  }
  return { rowsRead: count };
}

test("batches arrive in order, and then the report", async () => {
  expect(await cross(batches(30), drain)).toEqual({
    firstBytes: [...Array(30).keys()],
    report: { rowsRead: 30 },
  });
});

test("the reader keeps only a little ahead, and stops when nobody takes more", async () => {
  const made = [];
  await cross(batches(1000, made), (reading) => reading.next());
  expect(made.length).toBeLessThan(10);
});

test("a fault in the file stays the user's to mend", async () => {
  async function* faulty() {
    yield* batches(2);
    throw new InputError("Line 3 is too long.");
  }
  const error = await cross(faulty(), drain).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toBe("Line 3 is too long.");
});
