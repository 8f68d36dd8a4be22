import { defineConfig } from "vitest/config";

export default defineConfig({
  // The limit only catches hangs: speed is measured in bench/.
  test: { include: ["test/**/*.test.ts"], maxWorkers: "100%", testTimeout: 120_000, hookTimeout: 120_000 },
});
