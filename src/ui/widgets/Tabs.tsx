import { useId, useState, type KeyboardEvent, type ReactNode } from "react";
import "./Tabs.css";

/** By title. One that is `false` or `undefined` is left out, and only the chosen one is rendered. */
export function Tabs({ label, tabs }: { label: string; tabs: Record<string, ReactNode> }) {
  const id = useId();
  const [choice, setChoice] = useState("");
  const titles = Object.keys(tabs).filter((title) => tabs[title]);
  const chosen = Math.max(0, titles.indexOf(choice));

  function onKeyDown({ key, currentTarget }: KeyboardEvent) {
    const to = { ArrowLeft: chosen - 1, ArrowRight: chosen + 1, Home: 0, End: -1 }[key];
    if (to === undefined) return;
    const next = (to + titles.length) % titles.length;
    setChoice(titles[next]);
    currentTarget.querySelectorAll("button")[next].focus();
  }

  return (
    <div className="stack">
      <div className="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
        {titles.map((title, at) => (
          <button
            key={title}
            id={`${id}-${at}`}
            type="button"
            role="tab"
            aria-selected={at === chosen}
            aria-controls={id}
            tabIndex={at === chosen ? 0 : -1}
            onClick={() => setChoice(title)}
          >
            {title}
          </button>
        ))}
      </div>
      <div key={titles[chosen]} id={id} className="stack" role="tabpanel" aria-labelledby={`${id}-${chosen}`}>
        {tabs[titles[chosen]]}
      </div>
    </div>
  );
}
