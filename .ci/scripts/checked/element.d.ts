export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name, attributes?: Record<string, string | number>, ...children: (string | Node)[]
): HTMLElementTagNameMap[Name];
