export const words: Record<string, any>;
