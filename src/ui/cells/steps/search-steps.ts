import { SECTIONS, stepDefinition, type StepKind } from "../../../tables/steps/registry";

export function about(kind: StepKind) {
  const { schema, keywords = "" } = stepDefinition(kind);
  const { title = kind, description = "" } = schema.meta() ?? {};
  return { kind, title, description, keywords };
}

/** The steps that know every word of `search`, and the one that Enter adds. */
export function searchSteps(search: string) {
  const typed = search.toLowerCase().replace(/[=()]/g, "").trim();
  const words = typed.split(/\s+/);
  const sections = Object.entries(SECTIONS)
    .map(([name, steps]) => ({
      name,
      steps: (Object.keys(steps) as StepKind[])
        .map(about)
        .filter((step) => words.every((word) => Object.values(step).join(" ").toLowerCase().includes(word))),
    }))
    .filter(({ steps }) => steps.length > 0);
  const found = typed ? sections.flatMap(({ steps }) => steps) : [];
  const best =
    found.find(({ title }) => title.toLowerCase().startsWith(typed)) ??
    found.find(({ keywords }) => ` ${keywords} `.includes(` ${typed} `)) ??
    found.at(0);
  return { sections, best };
}
