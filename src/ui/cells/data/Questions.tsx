import type { Answer, Question, ReadOptions } from "../../../tables/read/options";
import { Button } from "../../widgets/Button";
import { Offer } from "../../widgets/Notice";
import { CHOICES } from "./labels";

const ENCODINGS: Record<string, string> = CHOICES.encoding;

/** Options by column are added to those of the other columns. */
function withAnswer(
  options: ReadOptions = {},
  { types, missingCodes, ...general }: ReadOptions,
): ReadOptions {
  return {
    ...options,
    ...general,
    ...(types && { types: { ...options.types, ...types } }),
    ...(missingCodes && { missingCodes: { ...options.missingCodes, ...missingCodes } }),
  };
}

function Preview({ label, rows }: { label: string; rows: string[][] }) {
  return (
    <table aria-label={`Preview: ${label}`}>
      <tbody>
        {rows.map((cells, row) => (
          <tr key={row}>
            {cells.map((cell, at) => (
              <td key={at}>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

interface QuestionsProps {
  questions: Question[];
  options?: ReadOptions;
  onAnswer(options: ReadOptions): void;
}

/** What the file leaves open, with a button for each way to read it. */
export function Questions({ questions, options, onAnswer }: QuestionsProps) {
  function choice(answer: Answer, at: number) {
    const label = ENCODINGS[answer.label] ?? answer.label;
    const button = (
      <Button key={label} onClick={() => onAnswer(withAnswer(options, answer.options))}>
        {label}
      </Button>
    );
    return answer.preview ? (
      <div key={label} className="data-answer" data-in-force={at === 0 || undefined}>
        <div className="row">
          {button}
          {at === 0 && <span className="muted small">as read now</span>}
        </div>
        <Preview label={label} rows={answer.preview} />
      </div>
    ) : (
      button
    );
  }
  return questions.map(({ note, answers }) => (
    <Offer key={note} actions={answers.map(choice)}>
      {note}
    </Offer>
  ));
}
