import type { Effect } from "../../../../models/explain/effects";
import "./Why.css";

/** The words that raise an output most, beside those that lower it most. */
export function Words({ effect: { at, values }, output }: { effect: Effect; output: string }) {
  const strongest = Math.max(...values.map(Math.abs));
  const side = (sign: number, title: string) => (
    <table className="why-bars why-words">
      <caption>{title}</caption>
      <tbody>
        {[...at.keys()]
          .filter((place) => Math.sign(values[place]) === sign)
          .sort((a, b) => sign * (values[b] - values[a]))
          .map((place) => (
            <tr key={place}>
              <th scope="row">{at[place]}</th>
              <td>
                <div
                  className="why-bar"
                  data-sign={sign}
                  style={{ width: `${(100 * Math.abs(values[place])) / strongest}%` }}
                />
              </td>
            </tr>
          ))}
      </tbody>
    </table>
  );
  if (at.length === 0) return <p className="muted">No word counts for {output}.</p>;
  return (
    <div className="why-sides">
      {side(1, `Words that raise ${output}`)}
      {side(-1, "Words that lower it")}
    </div>
  );
}
