import { z } from "zod";
import { Eta } from "../../peers/eta.ts";
import { Hono } from "../../peers/hono.ts";
import { listen } from "../listen.ts";

// The page quick start, as it would be written with Hono, Eta and zod.
const eta = new Eta({ views: import.meta.dirname, cache: true });
const tableNumber = z.coerce.number().int().positive();

const app = new Hono();
app.on("GET", ["/table/:number", "/table/:number/show/:dish"], (c) => {
  const { success, data: number } = tableNumber.safeParse(
    c.req.param("number"),
  );
  if (!success) return c.notFound();
  return c.html(eta.render("table", { number, dish: c.req.param("dish") }));
});

listen(app.fetch);
