import { ChevronDown, ChevronUp, Plus } from "lucide-react";
import { useRef, useState } from "react";
import type { StepKind } from "../../../tables/steps/registry";
import { Button } from "../../widgets/Button";
import { SearchInput } from "../../widgets/SearchInput";
import { about, searchSteps } from "./search-steps";
import "./AddStep.css";

const COMMON: StepKind[] = ["filter", "sort", "limit", "choose", "derive", "group", "join"];

/** Buttons for the common steps, and a panel of them all. */
export function AddStep({ disabled, onAdd }: { disabled: boolean; onAdd(kind: StepKind): void }) {
  const [open, setOpen] = useState(false);
  const toggle = useRef<HTMLSpanElement>(null);
  function add(kind: StepKind) {
    setOpen(false);
    onAdd(kind);
  }
  function close() {
    setOpen(false);
    toggle.current?.querySelector("button")?.focus();
  }
  return (
    <div className="steps-add">
      <div className="steps-common" role="group" aria-label="Add a step">
        {COMMON.map(about).map(({ kind, title, description }) => (
          <Button
            key={kind}
            variant="quiet"
            icon={Plus}
            title={description}
            disabled={disabled}
            onClick={() => add(kind)}
          >
            {title}
          </Button>
        ))}
        <span ref={toggle}>
          <Button
            variant="quiet"
            icon={open ? ChevronUp : ChevronDown}
            aria-expanded={open}
            disabled={disabled}
            onClick={() => setOpen(!open)}
          >
            All steps
          </Button>
        </span>
      </div>
      {open && <AllSteps onAdd={add} onClose={close} />}
    </div>
  );
}

function AllSteps({ onAdd, onClose }: { onAdd(kind: StepKind): void; onClose(): void }) {
  const [search, setSearch] = useState("");
  const [pointed, setPointed] = useState<StepKind>();
  const { sections, best } = searchSteps(search);
  const found = sections.flatMap(({ steps }) => steps);
  const explained = found.find(({ kind }) => kind === pointed) ?? best;
  return (
    <div
      className="steps-all"
      role="group"
      aria-label="All steps"
      onKeyDown={({ key }) => key === "Escape" && onClose()}
    >
      <SearchInput
        label="Search steps"
        placeholder="Search: month, vlookup, duplicates…"
        autoFocus
        value={search}
        onChange={(text) => {
          setSearch(text);
          setPointed(undefined);
        }}
        onKeyDown={(event) => {
          if (event.key !== "Enter" || !best) return;
          event.preventDefault();
          onAdd(best.kind);
        }}
      />
      <div className="steps-sections">
        {sections.map(({ name, steps }) => (
          <div key={name} role="group" aria-label={name}>
            <div className="steps-section-name small muted">{name}</div>
            {steps.map(({ kind, title, description }) => (
              <button
                key={kind}
                type="button"
                aria-description={description}
                data-best={kind === best?.kind}
                onPointerMove={() => setPointed(kind)}
                onFocus={() => setPointed(kind)}
                onClick={() => onAdd(kind)}
              >
                {title}
              </button>
            ))}
          </div>
        ))}
      </div>
      <p className="small muted">
        {found.length === 0
          ? "No step matches. Try another word, or write a query in a SQL cell."
          : (explained?.description ?? "Point at a step to see what it does.")}
      </p>
    </div>
  );
}
