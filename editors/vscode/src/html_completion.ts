import {
  CompletionItem,
  type Disposable,
  languages,
  MarkdownString,
  Position,
  Range,
  SnippetString,
  type TextDocument,
} from "vscode";
import * as html from "vscode-html-languageservice";
import { markupBefore } from "./markup.ts";

const service = html.getLanguageService();

/** An item that keeps its documentation back until it is shown, for that is most of a list's size. */
class HtmlItem extends CompletionItem {
  docs: html.CompletionItem["documentation"];
}

/**
 * Completes elements, attributes and their values. VS Code's own HTML server
 * is not asked, for it would report each tag in a script or a style as an error.
 */
export function registerHtmlCompletion(): Disposable {
  return languages.registerCompletionItemProvider(
    ["efan", "efan-slim"],
    { provideCompletionItems, resolveCompletionItem },
    // Without the space, a quick typist's attribute is looked for among the elements.
    ...["<", "/", "=", '"', " "],
  );
}

function provideCompletionItems(
  document: TextDocument,
  cursor: Position,
): HtmlItem[] {
  const isSlim = document.languageId === "efan-slim";
  const before = document.getText(new Range(new Position(0, 0), cursor));
  const markup = markupBefore(before, isSlim);
  if (markup === undefined) return [];
  const page = html.TextDocument.create("page.html", "html", 0, markup);
  const end = page.positionAt(markup.length);
  const { items } = service.doComplete(
    page,
    end,
    service.parseHTMLDocument(page),
  );
  return items.flatMap(({ label, kind = 1, textEdit, ...rest }) => {
    if (!textEdit || !("range" in textEdit)) return [];
    if (isSlim && /^[!/]/.test(label)) return [];
    const item = new HtmlItem(label, kind - 1);
    const typed = end.character - textEdit.range.start.character;
    item.range = new Range(cursor.translate(0, -typed), cursor);
    item.filterText = rest.filterText;
    item.insertText = rest.insertTextFormat === html.InsertTextFormat.Snippet
      ? new SnippetString(textEdit.newText)
      : textEdit.newText;
    // After an attribute, this offers its values.
    item.command = rest.command;
    item.docs = rest.documentation;
    return item;
  });
}

function resolveCompletionItem(item: HtmlItem): HtmlItem {
  const { docs } = item;
  item.documentation = typeof docs === "object"
    ? new MarkdownString(docs.value)
    : docs;
  return item;
}
