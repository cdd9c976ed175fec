import { useEffect, useState } from "react";
import { cellKinds } from "../../../notebook/cells/registry";
import { ADDABLE_KINDS } from "../../cells/views";
import type * as ManualSearch from "../../manual/search";
import { showManual } from "../../manual/show";
import { currentNotebook, redo, undo, useNotebook } from "../../store/notebook";
import { runAll } from "../../store/run-all";
import { chooseTheme } from "../../store/theme";
import { Dialog } from "../../widgets/Dialog";
import { addBlankCell } from "../cells/actions";
import { revealCell } from "../cells/reveal";
import { pickFiles } from "../files/open-files";
import { goTo, HOME, startNotebook } from "../navigation";
import { downloadNotebook } from "../notebook-actions";
import { MODIFIER } from "../undo-keys";
import { exportReport, showPanel, type Panel } from "./show";
import "./Panels.css";

type Command = [label: string, run: () => unknown];

function commands(): Command[] {
  const { cells } = currentNotebook();
  const adding = ADDABLE_KINDS.map((kind): Command => [
    `Add a cell: ${cellKinds[kind].label}`,
    () => (kind === "data" ? pickFiles(cells.length) : addBlankCell(kind, cells.length)),
  ]);
  return [
    ["Run all", runAll],
    ["Export an HTML report", exportReport],
    ["Download the notebook", () => downloadNotebook(useNotebook.getState().id)],
    ["Open the manual", () => showManual()],
    ["Show the keys", () => showPanel("keys")],
    ...cells.map(({ id, name }): Command => [`Go to ${name}`, () => revealCell(id)]),
    ...adding,
    ["Undo", undo],
    ["Redo", redo],
    ["Use the light theme", () => chooseTheme("light")],
    ["Use the dark theme", () => chooseTheme("dark")],
    ["Start a new notebook", () => startNotebook()],
    ["Show the start page", () => goTo(HOME)],
  ];
}

const MAX_MANUAL_RESULTS = 8;

/** The manual loads with the first letter typed. Commands work without it. */
function useManualResults(query: string): Command[] {
  const [manual, setManual] = useState<typeof ManualSearch>();
  const isWanted = query !== "";
  useEffect(() => {
    if (isWanted) import("../../manual/search").then(setManual, () => {});
  }, [isWanted]);
  return (manual?.searchManual(query, MAX_MANUAL_RESULTS) ?? []).map(({ title, address }) => [
    `Manual: ${title}`,
    () => showManual(address),
  ]);
}

function Palette() {
  const [query, setQuery] = useState("");
  const [chosen, setChosen] = useState(0);
  const words = query.toLowerCase().split(" ");
  const matching = commands().filter(([label]) => words.every((word) => label.toLowerCase().includes(word)));
  const found = [...matching, ...useManualResults(query)];
  function run(command: Command | undefined) {
    if (!command) return;
    showPanel();
    void command[1]();
  }
  return (
    <>
      <input
        className="control"
        role="combobox"
        aria-label="Command"
        aria-expanded
        aria-controls="commands"
        aria-activedescendant={found[chosen] && `command-${chosen}`}
        placeholder="Type a command, a cell's name or a subject in the manual"
        value={query}
        onChange={({ target }) => {
          setQuery(target.value);
          setChosen(0);
        }}
        onKeyDown={(event) => {
          const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
          if (step) setChosen((chosen + step + found.length) % (found.length || 1));
          if (event.key === "Enter") run(found[chosen]);
          if (step || event.key === "Enter") event.preventDefault();
        }}
      />
      <ul id="commands" className="commands" role="listbox" aria-label="Commands">
        {found.map((command, at) => (
          <li
            key={at}
            id={`command-${at}`}
            role="option"
            aria-selected={at === chosen}
            ref={at === chosen ? (item) => item?.scrollIntoView({ block: "nearest" }) : undefined}
            onClick={() => run(command)}
          >
            {command[0]}
          </li>
        ))}
      </ul>
      {found.length === 0 && <p className="muted">Nothing matches. Try fewer letters.</p>}
    </>
  );
}

const KEYS = [
  [`${MODIFIER}K`, "Commands"],
  [`${MODIFIER}Enter`, "Run or train this cell"],
  ["Shift+Enter", "The same, and go to the next"],
  [`Shift+${MODIFIER}Enter`, "Run all"],
  ["Esc", "Leave a cell's fields. The keys below work from there"],
  ["Enter", "Go back into its fields"],
  ["↑ ↓ or K J", "Go to the cell above, below"],
  ["Alt with those", "Move the cell"],
  ["A, B", "Add text above, below"],
  ["D D", "Delete the cell"],
  ["Z", "Undo"],
  ["?", "This list"],
];

export default function Panels({ panel }: { panel: Panel }) {
  return (
    <Dialog key={panel} title={panel === "palette" ? "Commands" : "Keys"} onClose={() => showPanel()}>
      {panel === "palette" ? (
        <Palette />
      ) : (
        <dl className="key-list">
          {KEYS.flatMap(([keys, meaning]) => [<dt key={keys}>{keys}</dt>, <dd key={meaning}>{meaning}</dd>])}
        </dl>
      )}
    </Dialog>
  );
}
