export function wildcard(pieces: string[]): (key: string) => boolean;
export function withStars(query: string): string;
