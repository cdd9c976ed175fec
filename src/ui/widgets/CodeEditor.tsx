import type { CompletionContext, CompletionResult } from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { lazy, Suspense } from "react";
import type { ColumnInfo } from "../../runtime/column";
import type { TableInfo } from "../../tables/types";
import "./CodeEditor.css";

export interface CodeLanguage {
  /** Left out: as SQL. */
  highlighting?: Extension;
  complete(context: CompletionContext, tables: readonly TableInfo[]): CompletionResult | null;
}

export interface CodeEditorProps {
  /** The language to highlight and complete. Left out: SQL. */
  language?: CodeLanguage;
  label: string;
  value: string;
  /** Called once typing pauses, on Ctrl+Enter and on leaving. Without it the code is read-only. */
  onChange?(code: string): void;
  placeholder?: string;
  /** One line, for a formula; Enter applies it. */
  compact?: boolean;
  /** Offered by completion, as are the columns of those that the code names. */
  tables?: readonly TableInfo[];
  /** Always offered by completion. */
  columns?: readonly ColumnInfo[];
}

const CodeMirror = lazy(() => import("./CodeEditorView"));

/** An editor of SQL. CodeMirror loads when the first one is shown. */
export function CodeEditor(props: CodeEditorProps) {
  return (
    <div className="code-editor" data-compact={props.compact} data-readonly={!props.onChange}>
      <Suspense fallback={<pre>{props.value}</pre>}>
        <CodeMirror {...props} />
      </Suspense>
    </div>
  );
}
