import { EfanComponent, Page, Template } from "@bedstead/bedstead";

@Page({ disableRoutes: true })
@Template(`
  <%= app.renderLayout("Not found", () => { %>
  <section class="hero">
    <h1>There is no such page</h1>
    <p>The link may be old, or have a slip in it.</p>
    <p class="actions"><a class="button" href="/tickets">See all tickets</a></p>
  </section>
  <% }) %>
`)
export class NotFoundPage extends EfanComponent {}

@Page({ disableRoutes: true })
@Template(`
  <%= app.renderLayout("Error", () => { %>
  <section class="hero">
    <h1>That went wrong on our side</h1>
    <p>The fault is in the log. Please try again in a moment.</p>
    <p class="actions"><a class="button" href="/">Back to the start</a></p>
  </section>
  <% }) %>
`)
export class ServerErrorPage extends EfanComponent {}
