import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  completionStatus,
} from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { SQLDialect } from "@codemirror/lang-sql";
import { bracketMatching, HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorState, Transaction } from "@codemirror/state";
import { EditorView, keymap, placeholder as showPlaceholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { useEffect, useRef } from "react";
import { RESERVED } from "../../tables/sql/quote";
import type { CodeEditorProps } from "./CodeEditor";
import { completeSql } from "./complete-sql";

const APPLY_AFTER_MS = 700;

// Standard SQL's long list would colour columns called year or value.
const dialect = SQLDialect.define({
  keywords: [...RESERVED, "between", "exclude", "over", "partition", "recursive"].join(" "),
  types: "",
  doubleDollarQuotedStrings: true,
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--accent)" },
  { tag: tags.string, color: "var(--good)" },
  { tag: tags.special(tags.string), color: "var(--text)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--warning)" },
  { tag: tags.comment, color: "var(--text-muted)", fontStyle: "italic" },
]);

export default function CodeEditorView(props: CodeEditorProps) {
  const { label, value, placeholder = "", compact = false, language } = props;
  const readOnly = !props.onChange;
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  /** The code as it last was on both sides. */
  const agreed = useRef(value);
  const latest = useRef(props);
  useEffect(() => {
    latest.current = props;
  });

  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    function apply() {
      clearTimeout(timer);
      const code = view.state.doc.toString();
      if (code !== agreed.current) latest.current.onChange?.(code);
      agreed.current = code;
      return true;
    }
    function applyAfterPause() {
      clearTimeout(timer);
      // An open list of completions means that a name is half typed.
      timer = setTimeout(() => (completionStatus(view.state) ? applyAfterPause() : apply()), APPLY_AFTER_MS);
    }
    const view = new EditorView({
      parent: host.current!,
      doc: latest.current.value,
      extensions: [
        language?.highlighting ?? dialect.language,
        syntaxHighlighting(colours),
        history(),
        bracketMatching(),
        closeBrackets(),
        showPlaceholder(placeholder),
        autocompletion({
          icons: false,
          override: [
            (context) =>
              (language?.complete ?? completeSql)(
                context,
                latest.current.tables ?? [],
                latest.current.columns ?? [],
              ),
          ],
        }),
        keymap.of([
          { key: "Mod-Enter", run: apply },
          { key: compact ? "Enter" : "Shift-Enter", run: apply },
          { key: "Tab", run: acceptCompletion },
          ...closeBracketsKeymap,
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        EditorState.readOnly.of(readOnly),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": label }),
        EditorView.domEventHandlers({ blur: () => void apply() }),
        EditorView.updateListener.of((update) => update.docChanged && applyAfterPause()),
      ],
    });
    editor.current = view;
    agreed.current = view.state.doc.toString();
    return () => {
      clearTimeout(timer);
      view.destroy();
    };
  }, [label, placeholder, compact, readOnly, language]);

  // Undo, and renaming a cell, change the code from outside.
  useEffect(() => {
    const view = editor.current!;
    if (value === agreed.current) return;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: value },
      annotations: Transaction.addToHistory.of(false),
    });
    agreed.current = view.state.doc.toString();
  }, [value]);

  return <div ref={host} />;
}
