import {
  type Configuration,
  Contribute,
  Pod,
  RegistryBuilder,
} from "@bedstead/bedstead/ioc";
import {
  EfanLibraries,
  EfanXtra,
  EfanXtraModule,
} from "@bedstead/bedstead/xtra";
import { Orders } from "./orders.ts";
import { Letter, ReceiptHtml, ReceiptText } from "./receipt.ts";

class AppModule {
  defineServices(builder: RegistryBuilder): void {
    builder.addService(Orders);
  }

  @Contribute(EfanLibraries)
  addLibraries(config: Configuration<Pod>): void {
    config.set("app", pod);
  }
}

const pod: Pod = new Pod({
  root: import.meta.url,
  types: [Letter, ReceiptHtml, ReceiptText],
  modules: [EfanXtraModule, AppModule],
});

await using registry = await new RegistryBuilder()
  .addModulesFromPod(pod)
  .silent()
  .build();

// Prints the text part of the email, or with --html the HTML part.
const xtra = registry.rootScope.serviceByType(EfanXtra);
const part = Deno.args.includes("--html") ? ReceiptHtml : ReceiptText;
console.log(await xtra.component(part).render("A&1042"));
