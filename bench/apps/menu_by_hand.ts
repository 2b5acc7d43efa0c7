import { tableByHand } from "./by_hand.ts";
import { Kitchen } from "./dishes.ts";
import { listen } from "./listen.ts";
import { layoutOf } from "./templates.ts";

const [before, after] = layoutOf("Menu", "\0").split("\0");
const kitchen = new Kitchen();
const headers: Record<string, string> = {
  "content-type": "text/html; charset=utf-8",
};
if (Deno.args.includes("--headers")) {
  headers["cache-control"] = "max-age=0, no-cache";
  headers["x-content-type-options"] = "nosniff";
  headers["x-frame-options"] = "SAMEORIGIN";
  headers["referrer-policy"] = "strict-origin-when-cross-origin";
}

listen(({ url }) => {
  const table = Number(/\/menu\/(\d+)$/.exec(url)?.[1]);
  if (!Number.isSafeInteger(table)) return new Response(null, { status: 404 });
  const rows = tableByHand(kitchen.dishesFor(table));
  return new Response(`${before}<h1>Table ${table}</h1>${rows}${after}`, {
    headers,
  });
});
