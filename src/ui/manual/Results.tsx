import { searchManual } from "./search";
import { MANUAL_PREFIX } from "./show";

const MAX_RESULTS = 30;

export function Results({ query }: { query: string }) {
  const found = searchManual(query, MAX_RESULTS);
  return (
    <div className="manual-results stack">
      <p className="muted" role="status">
        {found.length > 0 ? "The best matches come first." : "No page has all of these words. Try fewer."}
      </p>
      {found.map(({ address, title, excerpt }) => (
        <div key={address}>
          <a href={MANUAL_PREFIX + address}>{title}</a>
          <p className="muted">{excerpt}</p>
        </div>
      ))}
    </div>
  );
}
