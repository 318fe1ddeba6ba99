import { availableParallelism } from 'node:os';

export default {
  roots: ['<rootDir>/tests'],
  testMatch: ['**/*.test.ts'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '\\.ts$': ['@swc/jest', { jsc: { target: 'es2022', parser: { syntax: 'typescript' } } }] },
  testEnvironment: '<rootDir>/tests/support/jest/environment.js',
  moduleNameMapper: {
    '/server/index\\.ts$': '<rootDir>/tests/support/jest/shared/library.js',
    '^(express|sharp)$': '<rootDir>/tests/support/jest/shared/$1.js',
  },
  globalSetup: '<rootDir>/tests/support/jest/setup.js',
  globalTeardown: '<rootDir>/tests/support/jest/teardown.js',
  testSequencer: '<rootDir>/tests/support/jest/sequencer.js',
  // Only to end a test that hangs. No test may fail because the machine is busy.
  testTimeout: 180_000,
  // Most tests wait for a server, a watcher or a browser, so more run at once than there are cores.
  maxWorkers: availableParallelism() + 2,
};
