import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";
import { importDirection } from "./scripts/lint/import-direction.js";

const tests = ["**/*.test.{ts,tsx}", "**/testing/**"];

export default defineConfig(
  { ignores: ["dist", "build", "test-results", "playwright-report"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: {
      eqeqeq: ["error", "smart"],
      "no-eval": "error",
      "no-new-func": "error",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
      "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true, argsIgnorePattern: "^_" }],
    },
  },
  {
    files: ["src/**"],
    ignores: tests,
    plugins: { modelpad: { rules: { "import-direction": importDirection } } },
    rules: { "modelpad/import-direction": "error" },
  },
  {
    files: ["src/**"],
    ignores: ["src/ui/**", "src/cli/**", ...tests],
    rules: {
      "no-restricted-globals": [
        "error",
        "window",
        "document",
        "localStorage",
        "indexedDB",
        "process",
        "Buffer",
      ],
    },
  },
  {
    // AssemblyScript has 64-bit integers, and no imports of types.
    files: ["src/**/assembly/**"],
    rules: { "no-loss-of-precision": "off", "@typescript-eslint/consistent-type-imports": "off" },
  },
  {
    files: ["src/ui/**"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
);
