// Runs a Deno task on a machine that has only Node: node npm/task.mjs NAME [ARGS…]
import { spawn } from "node:child_process";
import process from "node:process";
import { deno, env, root } from "./setup.mjs";

const task = spawn(deno, ["task", ...process.argv.slice(2)], {
  cwd: root,
  env,
  stdio: "inherit",
});
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.on(signal, () => task.kill(signal));
}
task.on("exit", (code) => process.exit(code ?? 1));
