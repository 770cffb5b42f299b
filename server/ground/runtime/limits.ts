const MEGABYTE = 1024 * 1024;

/** What one client may ask of a server. docs/operators.md states these figures. */
export const LIMITS = {
  /** A signed-in GraphQL request: a list of 50,000 lines with descriptions fits. */
  bodyBytes: 32 * MEGABYTE,
  /** A GraphQL request from a stranger, and any WebSocket message. */
  smallBodyBytes: 128 * 1024,
  /** Objects, lists and their members in one JSON body, which is what parsing it costs in memory. */
  jsonValues: 1_500_000,
  jsonDepth: 32,
  /** For a request to arrive whole, and for a recording to. */
  arrivalSeconds: 300,
  recordingArrivalSeconds: 24 * 3600,
  /** An upload that sends nothing for so long is cut off. */
  silentSeconds: 120,
  /** Recordings that are checked, and that are written, at once. More wait their turn. */
  recordingThreads: 4,
  queryCharacters: 100_000,
  queryTokens: 5000,
  /** Of one field name, or of fragment spreads, in one document. */
  queryRepeats: 200,
  queryDepth: 20,
  queryAliases: 30,
  queryCost: 100_000,
  socketsPerUser: 100,
  subscriptionsPerSocket: 50,
  subscriptionsPerUser: 500,
  /** Runs that wait or run. */
  queuedSolvesPerUser: 20,
  /** How often a run may lose its worker before it fails. */
  solveAttempts: 3,
} as const;
