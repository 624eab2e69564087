export const words: Record<string, any>;
export const languages: Record<"translation" | "source", { key: string; tag: string }>;
