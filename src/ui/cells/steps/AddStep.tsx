import { ChevronDown, ChevronUp, Plus } from "lucide-react";
import { useRef, useState } from "react";
import { SECTIONS, type StepKind, STEPS } from "../../../tables/steps/registry";
import { Button } from "../../widgets/Button";
import { SearchInput } from "../../widgets/SearchInput";
import "./AddStep.css";

const COMMON: StepKind[] = ["filter", "sort", "limit", "choose", "derive", "group", "join"];

function about(kind: StepKind) {
  const { title = kind, description = "" } = STEPS[kind].schema.meta() ?? {};
  return { kind, title, description };
}

function sectionsMatching(search: string) {
  const words = search.toLowerCase().split(/\s+/);
  return Object.entries(SECTIONS)
    .map(([name, steps]) => ({
      name,
      steps: (Object.keys(steps) as StepKind[])
        .map(about)
        .filter((step) => words.every((word) => Object.values(step).join(" ").toLowerCase().includes(word))),
    }))
    .filter(({ steps }) => steps.length > 0);
}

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
  const sections = sectionsMatching(search);
  const found = sections.flatMap(({ steps }) => steps);
  const typed = search.trim().toLowerCase();
  const best = typed
    ? (found.find(({ title }) => title.toLowerCase().startsWith(typed)) ?? found.at(0))
    : undefined;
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
        placeholder="Search: duplicates, anti, pivot…"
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
