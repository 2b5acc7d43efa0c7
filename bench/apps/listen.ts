/** Serves a peer where the harness would look for a Bedstead app. */
export function listen(
  handler: (request: Request) => Response | Promise<Response>,
): void {
  const port = Number(Deno.env.get("APP_PORT") ?? 8069);
  Deno.serve({ hostname: "127.0.0.1", port, onListen() {} }, handler);
}
