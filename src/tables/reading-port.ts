import { InputError, messageOf } from "../runtime/errors";
import type { ArrowBatch, ArrowReading } from "./read/arrow";
import type { LoadControl, ReadOptions, ReadReport } from "./read/options";

// A reading crosses from the reader's worker to the database's as messages. Each batch that is taken is answered.

/** What the page asks of the reader's worker. */
export interface ReadRequest extends Pick<LoadControl, "previewsAnySize"> {
  file: Blob;
  fileName: string;
  options?: ReadOptions;
  control: MessagePort;
  batches: MessagePort;
}

type Message = { batch: ArrowBatch } | { report: ReadReport } | { error: { name: string; message: string } };
type Answer = "taken" | "stop";

/** Enough to keep both threads busy, and no more, so that a large file is never in memory twice. */
const MAX_BATCHES_AHEAD = 6;

/** Gives a port's messages one by one. */
function inbox<Data>(port: MessagePort): () => Promise<Data> {
  const reader = new ReadableStream<Data>({
    start: (queue) => void (port.onmessage = ({ data }) => queue.enqueue(data)),
  }).getReader();
  return async () => (await reader.read()).value!;
}

export async function sendReading(reading: ArrowReading, port: MessagePort): Promise<void> {
  const nextAnswer = inbox<Answer>(port);
  const send = (message: Message, transfer: Transferable[] = []) => port.postMessage(message, transfer);
  try {
    for (let sent = 0; sent < MAX_BATCHES_AHEAD || (await nextAnswer()) === "taken"; sent++) {
      const { done, value } = await reading.next();
      if (done) return send({ report: value });
      send({ batch: value }, [value.stream.buffer as ArrayBuffer]);
    }
  } catch (error) {
    send({ error: { name: error instanceof Error ? error.name : "Error", message: messageOf(error) } });
  } finally {
    port.onmessage = null;
  }
}

/** Lends `use` the reading that arrives at `port`, and stops its sender afterwards. */
export async function receiveReading<Result>(
  port: MessagePort,
  use: (reading: ArrowReading) => Promise<Result>,
): Promise<Result> {
  const nextMessage = inbox<Message>(port);
  const answer = (word: Answer) => port.postMessage(word);
  async function* reading(): ArrowReading {
    for (;;) {
      const message = await nextMessage();
      if ("report" in message) return message.report;
      if ("error" in message) {
        const { name, message: text } = message.error;
        throw name === "InputError" ? new InputError(text) : Object.assign(new Error(text), { name });
      }
      answer("taken");
      yield message.batch;
    }
  }
  try {
    return await use(reading());
  } finally {
    answer("stop");
    port.close();
  }
}
