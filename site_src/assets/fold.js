// Runs the folding steps of ucheval/data/folding.yml, as ucheval/script/fold.py does.

function compileStep(rule) {
  if (rule.within) {
    const within = new RegExp(rule.within, "gu"), replaced = compileStep(rule.letters);
    return (text) => text.replace(within, replaced);
  }
  if (typeof rule !== "string") {
    const pattern = new RegExp(rule[0], "gmu");
    return (text) => text.replace(pattern, rule[1]);
  }
  const table = new Map(rule.trim().split(/\s+/).map((pair) => [pair[0], pair.slice(2)]));
  const letters = new RegExp(`[${[...table.keys()].join("")}]`, "gu");
  return (text) => text.replace(letters, (letter) => table.get(letter));
}

export function compile(rules = []) {
  const steps = rules.map(compileStep);
  return (text) => steps.reduce((folded, step) => step(folded), text);
}

/** Gives the function that makes exact keys. `before` steps see the accents that it then drops. */
export function exactFolder(rules, privateUse, before) {
  const steps = compile([...(before ?? []), ...rules.exact]);
  return (text) => steps(text.replace(/\p{Co}/gu, (letter) => privateUse[letter] ?? letter).normalize("NFD").toLowerCase());
}
