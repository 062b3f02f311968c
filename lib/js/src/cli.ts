#!/usr/bin/env node
// The tool runs in a worker, which has a deep stack and leaves this thread free for an interrupt.
import { rmSync } from "node:fs";
import { Worker } from "node:worker_threads";

const worker = new Worker(new URL("./tool.js", import.meta.url), {
  workerData: process.argv.slice(2),
  resourceLimits: { stackSizeMb: 64 },
  // The tool writes to the descriptors. Node's own streams would make those non-blocking.
  stdout: true,
  stderr: true,
});

const unfinished = new Set<string>();
worker.on("message", ([name, exists]: [string, boolean]) => {
  if (exists) unfinished.add(name);
  else unfinished.delete(name);
});

function removeUnfinished(): void {
  for (const name of unfinished) rmSync(name, { recursive: true, force: true, maxRetries: 3 });
}

worker.on("error", (error) => console.error(`cubist: error: ${error.message}`));
worker.on("exit", (status) => {
  removeUnfinished();
  process.exitCode = status;
});
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
  process.once(signal, () => {
    removeUnfinished();
    process.kill(process.pid, signal === "SIGHUP" ? "SIGTERM" : signal);
  });
