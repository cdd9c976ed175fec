import type { Monitor } from "./monitor";

/** Lets a worker's messages in. A timer would be held back to 4 ms, and to a second in a hidden tab. */
function nextTask(): Promise<void> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** A monitor with pause, resume and stop. It needs no shared memory, and so no special headers. */
export class RemoteControl implements Monitor {
  private stopped = false;
  private paused?: Promise<void>;
  private release = () => {};

  constructor(readonly report: Monitor["report"]) {}

  pause() {
    this.paused ??= new Promise((resolve) => (this.release = resolve));
  }

  resume() {
    this.release();
    this.paused = undefined;
  }

  stop() {
    this.stopped = true;
    this.resume();
  }

  async breathe() {
    await nextTask();
    await this.paused;
    return this.stopped ? "stop" : "go";
  }
}
