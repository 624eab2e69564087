// The preface. A node is a text, or the name of an HTML element, its nodes, and where it leads.

#let prose(nodes) = for node in nodes {
  if type(node) == str { node; continue }
  let (name, inner, target) = node
  let each(nodes) = nodes.filter(node => type(node) != str).map(node => [#prose(node.at(1))])
  if name in ("em", "i") { emph(prose(inner)) }
  else if name in ("strong", "b") { strong(prose(inner)) }
  else if name == "sup" { super(prose(inner)) }
  else if name == "sub" { sub(prose(inner)) }
  else if name == "br" { linebreak() }
  else if name == "footnote" { footnote([#prose(inner)]) }
  else if name == "a" and target.starts-with("http") { link(target, [#prose(inner)]) }
  else if name == "img" { image(target) }
  else if name.match(regex("^h[1-6]$")) != none { heading(level: calc.max(2, int(name.last())), outlined: false, bookmarked: true, [#prose(inner)]) }
  else if name == "ul" { list(..each(inner)) }
  else if name == "ol" { enum(..each(inner)) }
  else if name == "hr" { line(length: 100%, stroke: .4pt) }
  else if name in ("blockquote", "dd") { pad(left: 1.5em, [#prose(inner)]) }
  else if name == "table" {
    let rows = inner.map(group => if group.at(0) == "tr" { (group,) } else { group.at(1) }).join().map(row => each(row.at(1)))
    table(columns: rows.first().len(), stroke: (x, y) => (bottom: if y == 0 { .5pt } else { none }), ..rows.flatten())
  }
  else if name in ("p", "div", "pre", "dt") { parbreak(); prose(inner); parbreak() }
  else { prose(inner) }
}
