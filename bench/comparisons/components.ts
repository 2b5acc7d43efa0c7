import { Efan } from "@bedstead/bedstead/efan";
import {
  type Configuration,
  Contribute,
  Pod,
  RegistryBuilder,
} from "@bedstead/bedstead/ioc";
import {
  EfanComponent,
  EfanLibraries,
  EfanXtra,
  EfanXtraModule,
  Template,
} from "@bedstead/bedstead/xtra";
import { type Dish, dishes } from "../apps/dishes.ts";
import { rowOf, tableOf } from "../apps/templates.ts";
import { timeRenderers } from "../harness/renderers.ts";
import { report } from "../harness/report.ts";
import { Eta } from "../peers/eta.ts";

@Template(rowOf("dish"))
class Row extends EfanComponent {
  dish!: Dish;

  initRender(dish: Dish): void {
    this.dish = dish;
  }
}

@Template(tableOf("dishes", "<%= app.renderRow(dish) %>"))
class Table extends EfanComponent {
  dishes!: readonly Dish[];

  initRender(dishes: readonly Dish[]): void {
    this.dishes = dishes;
  }
}

class AppModule {
  @Contribute(EfanLibraries)
  addLibraries(config: Configuration<Pod>): void {
    config.set("app", pod);
  }
}

const pod: Pod = new Pod({
  root: import.meta.url,
  types: [Row, Table],
  modules: [EfanXtraModule, AppModule],
});
await using registry = await new RegistryBuilder().addModulesFromPod(pod)
  .silent().build();
const table = registry.rootScope.serviceByType(EfanXtra).component(Table);

const data = { dishes: dishes(100) };
const loop = new Efan().compile(tableOf("ctx.dishes"), { html: true });

/** Eta as its docs set it up: files in a folder, cached once they are read. */
const views = await Deno.makeTempDir();
const etaFiles = new Eta({ views, cache: true });
const including = (name: string) =>
  tableOf("it.dishes", `<%~ include("${name}", { dish }) %>`);
await Deno.writeTextFile(`${views}/row.eta`, rowOf("it.dish"));
await Deno.writeTextFile(`${views}/table.eta`, including("./row"));

/** Eta at its quickest: templates loaded by name, so that it resolves no path. */
const etaNames = new Eta({ cache: true });
etaNames.loadTemplate("@row", rowOf("it.dish"));
etaNames.loadTemplate("@table", including("@row"));

try {
  report(
    "Render the same table with a component for each row",
    await timeRenderers({
      "Bedstead": () => table.renderHtml(data.dishes).toString(),
      "Eta, include by name": () => etaNames.render("@table", data),
      "Eta, include of a cached file": () => etaFiles.render("./table", data),
      "Bedstead, a plain loop": () => loop.render(data),
    }),
    {
      "Eta, include by name": { atLeast: 2 },
      "Eta, include of a cached file": { atLeast: 2 },
    },
  );
} finally {
  await Deno.remove(views, { recursive: true });
}
