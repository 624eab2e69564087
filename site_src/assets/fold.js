// fits ucheval 1.3
// Runs the folding steps of a file in ucheval/data/languages, as ucheval/script/fold.py does.

function compileStep(rule) {
  if (rule.within) {
    const within = new RegExp(rule.within, "gu"), replaced = compileStep(rule.letters);
    return (text) => text.replace(within, replaced);
  }
  if (typeof rule !== "string") {
    const pattern = new RegExp(rule[0], "gmu");
    return (text) => text.replace(pattern, rule[1]);
  }
  const table = new Map(rule.trim().split(/\s+/).map((pair) => [[...pair][0], [...pair].slice(2).join("")]));
  const letters = new RegExp(`[${[...table.keys()].join("").replace(/[\\\]^-]/g, "\\$&")}]`, "gu");
  return (text) => text.replace(letters, (letter) => table.get(letter));
}

export function compile(rules = []) {
  const steps = rules.map(compileStep);
  return (text) => steps.reduce((folded, step) => step(folded), text);
}

/** Gives the function that makes exact keys. `before` steps see the accents that it then drops. */
export function exactFolder(rules, privateUse, before) {
  const steps = compile([...(before ?? []), ...rules.letters, ["[^\\n \\p{Lu}\\p{Ll}\\p{Lo}\\p{Nd}\\p{Co}ₓ]", ""], ...rules.then, [" +", " "], ["^ | $", ""]]);
  return (text) => steps(text.replace(/\p{Co}/gu, (letter) => privateUse[letter] ?? letter).normalize("NFD").toLowerCase());
}
