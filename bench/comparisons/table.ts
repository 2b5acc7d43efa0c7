import { Efan } from "@bedstead/bedstead/efan";
import { tableByHand } from "../apps/by_hand.ts";
import { dishes } from "../apps/dishes.ts";
import { tableOf } from "../apps/templates.ts";
import { timeRenderers } from "../harness/renderers.ts";
import { report } from "../harness/report.ts";
import { Eta } from "../peers/eta.ts";
import { ejs, honoHtml, pug, vento } from "../peers/templates.ts";

const data = { dishes: dishes(100) };

const efanTable = new Efan().compile(tableOf("ctx.dishes"), { html: true });

const eta = new Eta({ cache: true });
const etaTable = eta.compile(tableOf("it.dishes"));

const pugTable = pug.compile(
  `table
  each dish in self.dishes
    tr(id="dish-" + dish.id)
      td= dish.name
      td= dish.note
      td= dish.price`,
  { compileDebug: false, self: true },
);

const ejsTable = ejs.compile(tableOf("locals.dishes"), {
  compileDebug: false,
  strict: true,
});

const ventoTable = vento({ autoescape: true, autoDataVarname: false }).compile(
  '<table>{{ for dish of it.dishes }}<tr id="dish-{{ dish.id }}">' +
    "<td>{{ dish.name }}</td><td>{{ dish.note }}</td><td>{{ dish.price }}</td>" +
    "</tr>{{ /for }}</table>",
);

function honoTable(): string {
  const rows = data.dishes.map(({ id, name, note, price }) =>
    honoHtml`<tr id="dish-${id}"><td>${name}</td><td>${note}</td><td>${price}</td></tr>`
  );
  return honoHtml`<table>${rows}</table>`.toString();
}

report(
  "Render a 100-row table to UTF-8",
  await timeRenderers({
    "Bedstead": () => efanTable.render(data),
    "Eta": () => eta.render(etaTable, data),
    "Pug": () => pugTable(data),
    "EJS": () => ejsTable(data),
    "Vento": async () => (await ventoTable(data)).content,
    "hono/html": honoTable,
    "By hand": () => tableByHand(data.dishes),
  }),
  { Eta: { atLeast: 1.4 }, Pug: { atLeast: 1.1 } },
);
