// Runs the static checks side by side, as each uses one core.
import { spawn } from "node:child_process";

for (const script of ["lint", "typecheck"]) {
  spawn(`npm run ${script}`, { shell: true, stdio: "inherit" }).on("exit", (status) => {
    if (status !== 0) process.exitCode = 1;
  });
}
