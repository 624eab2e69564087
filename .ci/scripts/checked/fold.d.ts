type Steps = unknown[];
export type Rules = { letters: Steps; then: Steps; schemes: { key: Steps; before?: Steps; queries: Steps[] }[] };
export function compile(steps: Steps): (text: string) => string;
export function exactFolder(rules: Rules, privateUse: Record<string, string>, before?: Steps): (text: string) => string;
