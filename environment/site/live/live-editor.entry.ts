// CodeMirror, set up for one cell. Tab is left to the browser, so the keyboard is never trapped.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { typescriptLanguage } from "@codemirror/lang-javascript";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { EditorView, keymap } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { hasNoSideEffects } from "./side-effects";

export interface Editor {
  element: HTMLElement;
  setText(text: string): void;
  /** Puts the cursor at a point of the window, if one is given. */
  focus(point?: { x: number; y: number }): void;
}

declare global {
  var createLiveEditor: typeof createEditor;
  /** It needs a parser, so it comes with the editor: until then nothing has been typed. */
  var liveHasNoSideEffects: typeof hasNoSideEffects | undefined;
}

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "hljs-keyword" },
  { tag: [tags.string, tags.regexp], class: "hljs-string" },
  { tag: [tags.number, tags.bool, tags.null], class: "hljs-number" },
  { tag: tags.comment, class: "hljs-comment" },
  { tag: [tags.function(tags.variableName), tags.function(tags.propertyName), tags.typeName], class: "hljs-title" },
]);

function createEditor(text: string, label: string, onChange: (text: string) => void): Editor {
  const view = new EditorView({
    doc: text,
    extensions: [
      typescriptLanguage,
      syntaxHighlighting(colours),
      history(),
      indentOnInput(),
      bracketMatching(),
      closeBrackets(),
      // The cell runs on these keys, so they must not break the line too.
      keymap.of(["Shift-Enter", "Ctrl-Enter", "Mod-Enter"].map((key) => ({ key, run: () => true }))),
      keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...historyKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && onChange(state.doc.toString())),
    ],
  });
  return {
    element: view.dom,
    setText: (insert) => view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert } }),
    focus(point) {
      if (point) view.dispatch({ selection: { anchor: view.posAtCoords(point, false) } });
      view.focus();
    },
  };
}

globalThis.createLiveEditor = createEditor;
globalThis.liveHasNoSideEffects = hasNoSideEffects;
