/** A row, in the syntax that efan, Eta and EJS share. */
export function rowOf(dish: string): string {
  return `<tr id="dish-<%= ${dish}.id %>"><td><%= ${dish}.name %></td>` +
    `<td><%= ${dish}.note %></td><td><%= ${dish}.price %></td></tr>`;
}

/** A table with a row for each `dish` of a list. */
export function tableOf(dishes: string, row: string = rowOf("dish")): string {
  return `<table><% for (const dish of ${dishes}) { %>${row}<% } %></table>`;
}

/** What every page is inside. */
export function layoutOf(title: string, body: string): string {
  return '<!DOCTYPE html><html lang="en"><head><meta charset="utf-8">' +
    `<title>${title}</title></head><body><nav><a href="/">Home</a></nav>` +
    `<main>${body}</main></body></html>`;
}
