import type { ChildProcess } from "node:child_process";
import { expect } from "@playwright/test";

/** The least that a journey needs of a browser. */
export interface Tab {
  goto(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  /** The function goes as text, with one argument as JSON. It may return text or nothing. */
  evaluate<Argument>(code: (argument: Argument) => unknown, argument?: Argument): Promise<string>;
  /** Console errors, uncaught errors and breaches of the content policy. */
  errors(): Promise<string[]>;
}

/** Ends a detached process, with all that it has started. */
export function endGroup({ pid, exitCode, signalCode }: ChildProcess) {
  if (pid && exitCode === null && !signalCode) process.kill(-pid, "SIGKILL");
}

const PATIENCE = { timeout: 120_000, intervals: [250] };

/** Waits on the text of the first match, which is empty while there is none. */
export const expectText = (tab: Tab, selector: string) =>
  expect.poll(() => tab.evaluate((css) => document.querySelector(css)?.textContent ?? "", selector), {
    ...PATIENCE,
    message: selector,
  });

export const textOf = (tab: Tab, selector: string) =>
  tab.evaluate((css) => document.querySelector(css)!.textContent!, selector);

/** Finds the button, sees that nothing covers it and clicks it in one go, so that a page that shifts cannot miss it. */
export async function press(tab: Tab, within: string, label: string) {
  const attempt = ({ within, label }) => {
    const button = [...document.querySelectorAll<HTMLButtonElement>(`${within} button:enabled`)].find(
      (each) => (each.ariaLabel ?? each.textContent!.trim()) === label,
    );
    if (!button) return "missing";
    button.scrollIntoView({ block: "center" });
    const { x, y, width, height } = button.getBoundingClientRect();
    if (!button.contains(document.elementFromPoint(x + width / 2, y + height / 2))) return "covered";
    button.click();
    return "pressed";
  };
  await expect
    .poll(() => tab.evaluate(attempt, { within, label }), { ...PATIENCE, message: `${label} in ${within}` })
    .toBe("pressed");
}

export async function drop(tab: Tab, files: Record<string, string>) {
  await expectText(tab, "main").not.toBe("");
  await tab.evaluate((files) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of Object.entries(files)) dataTransfer.items.add(new File([text], name));
    for (const type of ["dragenter", "dragover", "drop"])
      document.body.dispatchEvent(new DragEvent(type, { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
}

/** The text of the file that a button offers. It is taken in the page, since WebDriver cannot reach downloads. */
export async function download(tab: Tab, within: string, label: string): Promise<string> {
  await tab.evaluate(() => {
    const { createObjectURL } = URL;
    const blobs = new Map();
    URL.createObjectURL = (blob) => {
      const url = createObjectURL(blob);
      blobs.set(url, blob);
      return url;
    };
    window.offered = new Promise((resolve) => {
      HTMLAnchorElement.prototype.click = function () {
        resolve(blobs.get(this.href).text());
      };
    });
  });
  await press(tab, within, label);
  return tab.evaluate(() => window.offered);
}
