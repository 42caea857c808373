import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['{packages/*,tools,docs}/test/**/*.test.ts', 'test/*.test.ts'],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // Tests import the built packages, and Node runs them as it does for users.
    server: { deps: { external: [/\/dist\//] } },
  },
})
