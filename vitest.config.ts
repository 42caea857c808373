import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The default leaves one core idle, which on two is half.
    maxWorkers: '100%',
    // Tests import the built packages, and Node runs them as it does for users.
    server: { deps: { external: [/\/dist\//] } },
    projects: [
      { extends: true, test: { name: 'main', include: ['{packages/*,tools,docs}/test/*.test.ts', 'test/*.test.ts'] } },
      // These install from the registry, build the site and drive a browser.
      {
        extends: true,
        test: {
          name: 'release',
          include: ['test/release/*.test.ts', 'docs/test/site/*.test.ts'],
          testTimeout: 400_000,
          hookTimeout: 400_000,
        },
      },
    ],
  },
})
