import { javascript } from '@codemirror/lang-javascript';
import { php } from '@codemirror/lang-php';
import { lintGutter, setDiagnostics } from '@codemirror/lint';
import { EditorState, Prec } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { basicSetup } from 'codemirror';

function editor(parent, label, ...extensions) {
  const labelled = EditorView.contentAttributes.of({ 'aria-label': label });
  return new EditorView({
    parent,
    extensions: [basicSetup, EditorView.lineWrapping, labelled, ...extensions],
  });
}

export function phpEditor(parent, { onChange, onRun }) {
  const changes = EditorView.updateListener.of(({ docChanged }) => docChanged && onChange());
  const shortcut = Prec.highest(keymap.of([{ key: 'Mod-Enter', run: () => (onRun(), true) }]));
  return editor(parent, 'PHP source', php(), lintGutter(), changes, shortcut);
}

export function javaScriptViewer(parent) {
  return editor(parent, 'Emitted JavaScript', javascript(), EditorState.readOnly.of(true));
}

export function setText(view, text) {
  view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } });
}

export function markProblems(view, diagnostics) {
  const bytes = new TextEncoder().encode(view.state.doc.toString());
  // A span counts bytes, and the editor counts characters.
  const position = (offset) => new TextDecoder().decode(bytes.subarray(0, offset)).length;
  const marks = diagnostics.map(({ span, severity, message, note }) => ({
    from: position(span.start),
    to: position(span.end),
    severity,
    message: note === undefined ? message : `${message}\n${note}`,
  }));
  view.dispatch(setDiagnostics(view.state, marks));
}
