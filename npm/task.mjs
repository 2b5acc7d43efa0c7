// Runs a Deno task on a machine that has only Node: node npm/task.mjs NAME [ARGS…]
//
// npm passes a signal only to its script's shell, so "start" replaces that shell with `exec`.
// What follows its `||` is for Windows, which has no such command.
import { spawn } from "node:child_process";
import { constants } from "node:os";
import process from "node:process";
import { root } from "./package_copy.mjs";
import { deno, env } from "./setup.mjs";

const task = spawn(deno, ["task", ...process.argv.slice(2)], {
  cwd: root,
  env,
  stdio: "inherit",
});
process.on("SIGTERM", () => task.kill("SIGTERM"));
process.on("SIGINT", () => {
  // A terminal has sent Ctrl+C to the task too, and a second signal would cut its shutdown short.
  if (!process.stdin.isTTY) task.kill("SIGINT");
});
task.on("exit", (code, signal) => {
  process.exit(code ?? 128 + constants.signals[signal]);
});
