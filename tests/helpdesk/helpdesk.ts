import { Logger } from "@bedstead/bedstead";
import { app } from "../../examples/helpdesk/main.ts";

export const PASSWORD = "correct horse";

/** The helpdesk, with its database in `folder` and its log in `log`. */
export function helpdesk(folder, { config = {}, define = () => {} } = {}) {
  const log = [];
  const write = (message, error) =>
    void log.push(error ? `${message} ${error}` : message);
  const logger = { debug() {}, info: write, warn: write, error: write };
  const module = {
    defineServices(builder) {
      builder.overrideServiceType(Logger).withBuilder(() => logger);
      define(builder);
    },
  };
  const copy = app.with({
    silent: true,
    modules: [module],
    config: {
      "helpdesk.database": `${folder.path}/helpdesk.db`,
      host: "127.0.0.1",
      port: 0,
      ...config,
    },
  });
  return Object.assign(copy, { log });
}

/** Signs up, and gives the session's cookie. */
export async function signUp(app, email = "member@example.com") {
  const body = new URLSearchParams({
    name: "Member",
    email,
    password: PASSWORD,
    passwordAgain: PASSWORD,
  });
  const response = await app.fetch("/signup", { method: "POST", body });
  return response.headers.getSetCookie()[0].split(";")[0];
}
