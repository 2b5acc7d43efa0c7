import { EfanComponent, Page, Template } from "@bedstead/bedstead";
import { webApp } from "../http/web_app.ts";

export { answer, statusOf } from "../http/web_app.ts";

/** An app of these classes. */
export function site(types, options = {}) {
  return webApp([], { types, ...options });
}

/** A page of this name that prints it. */
export function named(name, options = {}, extension = "efan") {
  @Page(options)
  @Template(name, extension)
  class Named extends EfanComponent {}
  return Object.defineProperty(Named, "name", { value: name });
}

/** The status, with the location of a redirect or the body of a success. */
export async function outcome(app, path, method = "GET") {
  const response = await app.fetch(path, { method });
  const body = await response.text();
  return `${response.status} ${
    response.ok ? body : response.headers.get("location") ?? ""
  }`.trim();
}

export function outcomes(app, ...paths) {
  return Promise.all(paths.map((path) => outcome(app, path)));
}
