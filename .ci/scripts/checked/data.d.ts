// These declarations stand in for the scripts that are not checked, and for the generated edition.js.
export function siteUrl(path: string): string;
export function loadData(name: string): Promise<any>;
