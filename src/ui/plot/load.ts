export type Plotly = typeof import("./bundle").default;

let loading: Promise<Plotly> | undefined;

export function loadPlotly(): Promise<Plotly> {
  return (loading ??= import("./bundle").then((bundle) => bundle.default));
}

export const nextTask = () => new Promise((resolve) => setTimeout(resolve));

let warming: Promise<void> | undefined;

/** plotly's first drawings take many times longer than later ones. This gets them done out of sight. */
export function warmUpPlots(): Promise<void> {
  return (warming ??= drawUnseen().catch(() => {
    // A plot that is wanted will report the same fault where the user can see it.
  }));
}

async function drawUnseen() {
  const plotly = await loadPlotly();
  const element = document.createElement("div");
  element.style.cssText = "position: fixed; top: 0; left: -1000px; visibility: hidden";
  document.body.append(element);
  for (const y of [
    [2, 1],
    [30, 2, 1],
  ]) {
    await nextTask();
    const axis = () => ({ title: { text: "Axis" } });
    const layout = { width: 400, height: 300, xaxis: axis(), yaxis: axis(), showlegend: false };
    await plotly.react(
      element,
      [
        { y, mode: "lines" },
        { y, mode: "lines+markers" },
      ],
      layout,
    );
  }
  plotly.purge(element);
  element.remove();
}
