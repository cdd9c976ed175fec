/** Opens the browser's file dialog. `onChosen` is not called if it is cancelled. */
export function chooseFiles(onChosen: (files: File[]) => void, { multiple = false } = {}) {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple, hidden: true });
  // Safari forgets an input that is not on the page while its dialog is open.
  document.body.append(input);
  input.addEventListener("cancel", () => input.remove());
  input.addEventListener("change", () => {
    onChosen([...input.files!]);
    input.remove();
  });
  input.click();
}
