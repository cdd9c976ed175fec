import { Fragment, useState } from "react";
import { FUNCTION_LIST } from "../../../math/catalog";
import { SearchInput } from "../../widgets/SearchInput";

const NOTATION = [
  ["[1, 2; 3, 4]", "A matrix, row by row. [1, 2] is a vector, and 1:5 a range", "A = [1, 2; 3, 4]"],
  ["* ^ '", "Matrix product, power and transpose", "[1, 2; 3, 4]' * [1, 2; 3, 4]^2"],
  [".* ./ .^", "Arithmetic element by element", "[1, 2] .* [3, 4]"],
  ["A[rows, columns]", "An index or slice, counting from 1; : takes all", "identity(4)[2:end, :]"],
  ["f(x) = …", "A function of your own", "f(x) = x^2 + 1"],
].map(([title, help, example]) => ({ group: "Notation", title, help, example }));

const ENTRIES = [
  ...NOTATION,
  ...FUNCTION_LIST.map((entry) => ({ ...entry, title: `${entry.name}(${entry.parameters})` })),
];

export function FunctionList({ onTry }: { onTry(example: string): void }) {
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/);
  const found = ENTRIES.filter(({ group, title, help }) =>
    words.every((word) => `${group} ${title} ${help}`.toLowerCase().includes(word)),
  );
  return (
    <>
      <SearchInput
        label="Search functions"
        placeholder="Search: eigenvalues, tensor…"
        value={search}
        onChange={setSearch}
      />
      <div className="math-functions">
        {found.map(({ group, title, help, example }, at) => (
          <Fragment key={title}>
            {group !== found[at - 1]?.group && <h4>{group}</h4>}
            <code>{title}</code>
            <span className="muted">{help}</span>
            {example ? (
              <button type="button" title="Add this example to the cell" onClick={() => onTry(example)}>
                <code>{example}</code>
              </button>
            ) : (
              <span />
            )}
          </Fragment>
        ))}
        {found.length === 0 && <p className="muted">No function matches.</p>}
      </div>
    </>
  );
}
