/** The engine refuses a larger table. */
export const mostBytes = 5 * 1024 * 1024;
