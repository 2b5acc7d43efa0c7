import {
  type Configuration,
  Contribute,
  createApp,
  html,
  HttpRequest,
  type HttpStatusResponse,
  HttpStatusResponses,
  inject,
  Logger,
  type RegistryBuilder,
  Route,
  Routes,
  Text,
} from "@bedstead/bedstead";
import * as forms from "./forms.ts";
import { Gauges } from "./gauges.ts";
import * as pages from "./pages.ts";
import { Desk, Visit } from "./visit.ts";

class AppModule {
  defineServices(builder: RegistryBuilder): void {
    builder.addService(Gauges);
    builder.addService(Desk);
    builder.addService(Visit).withScope("request");
    builder.overrideServiceType(Logger).withBuilder(() => inject(Gauges));
  }

  @Contribute(Routes)
  addRoutes(config: Configuration<Route>): void {
    config.add(new Route("/gauges", readGauges));
    config.add(new Route("/events/*", (count) => events(Number(count))));
    config.add(new Route("/fields", listFields, "POST"));
  }

  @Contribute(HttpStatusResponses)
  addStatusPage(config: Configuration<HttpStatusResponse, number>): void {
    config.set(404, () => html`No ${inject(Desk).lookUp()}`);
  }
}

async function readGauges(): Promise<Text> {
  return Text.fromJsonObj(await inject(Gauges).read());
}

function events(count: number): Response {
  const stream = new ReadableStream({
    async pull(controller) {
      if (count-- === 0) return controller.close();
      controller.enqueue(`data: ${await inject(Desk).lookUp()}\n\n`);
    },
  });
  const headers = { "content-type": "text/event-stream" };
  return new Response(stream, { headers });
}

/** Reads a form with no bean. */
async function listFields(): Promise<Text> {
  const { tag } = inject(Visit);
  const form = await inject(HttpRequest).body.form();
  return Text.fromPlain([tag, ...form.keys()].join(" "));
}

const shared = Deno.env.has("APP_REDIS_URL")
  ? [(await import("./redis_module.ts")).RedisModule]
  : [];

await createApp({
  root: import.meta.url,
  types: [pages, forms],
  modules: [AppModule, ...shared],
  silent: true,
}).serve();
