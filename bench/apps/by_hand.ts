import type { Dish } from "./dishes.ts";

const REFERENCES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

function escape(text: string): string {
  return /[&<>"']/.test(text)
    ? text.replace(/[&<>"']/g, (character) => REFERENCES[character])
    : text;
}

/** The table with no template engine. */
export function tableByHand(dishes: readonly Dish[]): string {
  let markup = "<table>";
  for (const { id, name, note, price } of dishes) {
    markup += '<tr id="dish-' + id + '"><td>' + escape(name) + "</td><td>" +
      escape(note) + "</td><td>" + price + "</td></tr>";
  }
  return markup + "</table>";
}
