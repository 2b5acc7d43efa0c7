import { freePort } from "../harness/server.ts";
import { listening, type Trial } from "./trial.ts";

/** Starts an nginx that spreads requests over `ports`, and gives its own port. */
export async function startNginx(
  trial: Trial,
  ports: readonly number[],
): Promise<number> {
  const port = freePort();
  const path = `${trial.folder}/nginx.conf`;
  await Deno.writeTextFile(path, configuration(port, ports));
  trial.spawn("nginx", {
    args: ["-p", trial.folder, "-c", path, "-e", "nginx.log"],
  });
  await listening(port);
  return port;
}

/**
 * A server that stops closes connections on which a request is about to arrive,
 * and only `non_idempotent` lets nginx take such a POST to the other one. With
 * `max_fails=0`, one that has just come back is not shunned while the next stops.
 */
function configuration(port: number, ports: readonly number[]): string {
  const servers = ports.map((each) => `server 127.0.0.1:${each} max_fails=0;`);
  const folders = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"]
    .map((kind) => `${kind}_temp_path ${kind};`);
  return `
    daemon off;
    master_process off;
    pid nginx.pid;
    events {}
    http {
      access_log off;
      ${folders.join("\n")}
      upstream app {
        ${servers.join("\n")}
        keepalive 64;
      }
      server {
        listen 127.0.0.1:${port};
        location / {
          proxy_pass http://app;
          proxy_http_version 1.1;
          proxy_next_upstream error non_idempotent;
          proxy_set_header Connection "";
          proxy_set_header X-Forwarded-Proto $scheme;
          proxy_set_header X-Forwarded-Host $http_host;
          proxy_set_header X-Forwarded-For $proxy_add_x_forwarded_for;
        }
      }
    }`;
}
