// The printed index. To change it, copy this file to your project's templates folder.
// index.json has the title, the legend, and the entries by letter. A line is (kind, depth, bullet, pieces).
#let index = json("index.json")
// By an entry's id, where it begins. It is empty in the first of the two runs, which finds that out.
#let places = json("places.json").at(0, default: (:))
#let (width, height) = index.page.map(side => side * 1mm)
#let size = if width < 160mm { 8pt } else { 9pt }

#let in-language(tag, body, ..style) = text(lang: tag, font: index.fonts.at(tag), ..style, body)

// A piece is plain text, or a style's name and what it applies to.
#let piece(it) = if type(it) == str { it } else {
  let (style, body, ..more) = it
  if style == "word" { in-language(more.at(0), body) }
  else if style == "quotation" { text(weight: "bold", style: "italic", body) }
  else if style == "raised" { text(size: .68em, baseline: -.52em, body) }
  else if style == "lowered" { text(size: .68em, baseline: .22em, body) }
  else if style == "unbroken" { box(body.map(piece).join()) }
  else if style == "link" {
    let place = places.at(more.at(0), default: none)
    if place == none { piece(body) } else { link((page: place.at(0), x: place.at(1) * 1pt, y: place.at(2) * 1pt), piece(body)) }
  }
  else if style == "headword" { in-language(index.language, body, weight: "bold", size: 1.1em) }
  else if style == "sublemma" { in-language(index.language, body, weight: "bold") }
  else if style == "label" { text(style: "italic", body) }
}

// The first headword is that of the first entry that has not ended before this page. Entries are counted, not
// listed, for each page: that would take time and memory by the square of the book's length.
#let headwords = index.letters.map(letter => letter.entries.map(entry => entry.lemma)).flatten()
#let running-head = context {
  let foot = query(selector(<foot>).after(here())).at(0, default: none)
  let ended = counter(<end>).get().first()
  if foot != none and ended < headwords.len() {
    let begun = counter(<start>).at(foot.location()).first()
    block(width: 100%, inset: (bottom: 4pt), stroke: (bottom: .4pt), {
      in-language(index.language, headwords.at(ended))
      h(1fr)
      in-language(index.language, headwords.at(begun - 1))
    })
  }
}
#let foot = align(center)[#metadata(none)<foot>#context counter(page).display()]

#let entry(it) = for (number, (kind, depth, bullet, pieces)) in it.lines.enumerate() {
  let body = pieces.map(piece).join()
  if number == 0 { body = [#metadata(it.id)<start>#body] }
  if number == it.lines.len() - 1 { body = [#body#metadata(none)<end>] }
  if kind == "a tergo" {
    block(width: 78%, align(right, body))
  } else if kind == "equivalent" {
    par(hanging-indent: (1.7 + .6 * depth) * 1em, h((.7 + .6 * depth) * 1em) + box(width: 1em, bullet) + body)
  } else {
    // It goes to the next column with the line below it.
    block(sticky: true, above: if depth == 0 { 1em } else { auto }, inset: (left: if depth == 0 { 0em } else { .7em }),
      par(hanging-indent: 1.7em, body))
  }
}

#set document(title: index.title + ": " + index.subtitle, author: index.credits)
#set page(width: width, height: height, margin: (inside: width * .115, outside: width * .085, top: 24mm, bottom: 22mm))
#set text(font: index.font, size: size, lang: index.interface, hyphenate: false, top-edge: .75em, bottom-edge: 0em)
#set par(leading: .6em, spacing: .6em, linebreaks: "simple")

#context [#metadata(query(<start>).map(entry => {
  let at = entry.location().position()
  (entry.value, (at.page, at.x.pt(), at.y.pt() - 12))
}).to-dict())<places>]

#align(center, {
  v(1fr)
  text(2.8em, index.title)
  v(1.2em)
  line(length: 18%, stroke: .5pt)
  v(1.2em)
  text(1.6em, index.subtitle)
  v(5em)
  for credit in index.credits { par(spacing: 1.1em, text(1.15em, credit)) }
  v(2fr)
})

#page(columns: 2)[
  #set text(size: .92em)
  #show heading.where(level: 1): it => block(below: 1.2em, text(1.4em, weight: "regular", it.body))
  #show heading.where(level: 2): it => block(above: 1.8em, below: 1em, sticky: true, text(size, weight: "bold", it.body))
  #place(top, scope: "parent", float: true, clearance: 1.6em, heading(index.legend_title))
  #for list in index.legend {
    if list == index.legend.last() { colbreak() }
    heading(level: 2, bookmarked: false, list.heading)
    grid(columns: (auto, 1fr), column-gutter: 1em, row-gutter: .6em, ..list.items.map(((sign, meaning)) => (piece(sign), meaning)).flatten())
  }
]

#pagebreak(to: "odd", weak: true)
#set page(columns: 2, header: running-head, footer: foot, numbering: "1")
#set columns(gutter: 1.8em)
#counter(page).update(1)
#show heading: it => block(width: 100%, above: 1.6em, below: .9em, sticky: true, align(center, text(1.25em, it.body)))

#for letter in index.letters {
  heading(piece(letter.heading))
  letter.entries.map(entry).join()
}
