// The whole dictionary as one book. To change it, copy this file to your project's templates/pdf folder.
#import "entries.typ": *
#import "prose.typ": prose
#show: usual
#let (words, guide) = (index.words, index.guide)

#show heading.where(level: 1): it => block(width: 100%, inset: (top: 2em), below: 2em, align(center, text(size * 2, weight: "regular", it.body)))
// Each part opens on a right-hand page, and a page that is left empty has no number.
#let to-the-right = { set page(header: none, footer: none); pagebreak(to: "odd", weak: true) }

#title-page(index.imprint)
#page(align(bottom, text(.92em, for line in (index.title, ..index.credits, ..index.imprint, index.url, words.made_with, words.font_credit) {
  if line != "" { par(spacing: .9em, line) }
})))

#{
  // A single column is kept to a length that can be read.
  let margin = calc.max(0mm, width * .8 - 125mm) / 2
  set page(footer: foot, numbering: "1", margin: (inside: width * .115 + margin, outside: width * .085 + margin))
  set text(size: size + 1pt, hyphenate: auto)
  set par(justify: true, leading: .7em, spacing: 1.2em, linebreaks: "optimized")
  set list(spacing: .8em)
  set enum(spacing: .8em)
  show heading: it => if it.level == 1 { it } else { block(above: 2em, below: 1.1em, sticky: true, text(size + 1pt, weight: "bold", it.body)) }
  show outline.entry: set block(above: 1.2em)

  heading(outlined: false, bookmarked: true, words.contents)
  state("in-contents", false).update(true)
  outline(title: none, depth: 1)
  state("in-contents", false).update(false)

  if index.preface != () {
    to-the-right
    let (first, ..rest) = index.preface
    let has-title = type(first) != str and first.at(0) == "h1"
    heading(if has-title { prose(first.at(1)) } else { words.preface })
    prose(if has-title { rest } else { index.preface })
  }

  to-the-right
  heading(words.guide_title)
  par(guide.entry)
  if index.example != none {
    heading(level: 2, guide.example)
    set par(justify: false, spacing: .7em)
    set text(hyphenate: false)
    entry(index.example, index.example_language, counted: false)
  }
  for (title, text) in ((guide.addresses_heading, guide.addresses), (guide.references_heading, guide.references)) {
    heading(level: 2, title)
    par(text)
  }
  set par(justify: false)
  let (..witnesses, marks) = index.legend
  heading(level: 2, marks.heading)
  signs(marks)

  if witnesses.len() > 0 {
    pagebreak()
    heading(words.witnesses)
  }
  for list in witnesses {
    heading(level: 2, list.heading)
    signs(list)
  }
}

#let before = 0
#for part in index.parts {
  to-the-right
  letters(part, before: before, level: 2, opening: heading(part.subtitle))
  before += headwords(part).len()
}
