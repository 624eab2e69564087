// What the indices and the book share. To change it, copy this file to your project's templates/pdf folder.
// index.json has the title, the legend, and the entries by letter. A line is (kind, depth, bullet, pieces).
#let index = json("index.json")
// By an entry's id, where it begins. It is empty in the first of an index's two runs, which finds that out.
#let places = json("places.json").at(0, default: (:))
#let (width, height) = index.page.map(side => side * 1mm)
#let size = if width < 160mm { 8pt } else { 9pt }

// In a house font each mark is set by itself, since Typst drops a letter whose mark it has to take from another font.
#let marks-apart(typed) = if not typed.contains(regex("\p{M}")) { typed } else {
  typed.codepoints().map(sign => if sign.contains(regex("\p{M}")) { text(kerning: false, sign) } else { sign }).join()
}
#let in-language(tag, body, ..style) = {
  let fonts = index.fonts.at(tag)
  text(lang: tag.split("-").first(), font: fonts, ..style, if tag in index.with_house_font { marks-apart(body) } else { body })
}

// A piece is plain text, or a style's name and what it applies to.
#let piece(it, language: index.fonts.keys().first()) = if type(it) == str { it } else {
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
  else if style == "headword" { in-language(language, body, weight: "bold", size: 1.1em) }
  else if style == "sublemma" { in-language(language, body, weight: "bold") }
  else if style == "label" { text(style: "italic", body) }
}

// A count stays with its lemma, which is narrowed if the column cannot hold the two.
#let a-tergo-line(lemma, body) = block(width: 94%, breakable: false, align(right, if lemma.clusters().len() < 13 { box(body) } else {
  layout(column => {
    let natural = measure(body).width
    scale(x: calc.min(1, column.width / natural) * 100%, reflow: true, box(width: natural + .1pt, body))
  })
}))

// An entry that is `counted` has its share in the running heads.
#let entry(it, language, counted: true) = {
  let end = if counted [#metadata(none)<end>]
  let lines = it.lines.enumerate().map(((number, (kind, depth, bullet, pieces))) => {
    let body = if kind == "equivalent" { pieces.map(piece) } else { pieces.map(piece.with(language: language)) }.join()
    // The headword's line may be repeated, so the entry's start is marked in the line below it.
    let start = if counted and number == calc.min(1, it.lines.len() - 1) [#metadata(it.id)<start>]
    if kind == "a tergo" {
      block(breakable: false, start + a-tergo-line(it.lemma, body) + end)
    } else if kind == "equivalent" {
      par(hanging-indent: (1.7 + .6 * depth) * 1em, h((.7 + .6 * depth) * 1em) + box(width: 1em, bullet) + start + body)
    } else {
      // It goes to the next column with the line below it.
      block(sticky: depth > 0, inset: (left: if depth == 0 { 0em } else { .7em }), par(hanging-indent: 1.7em, start + body))
    }
  })
  if lines.len() == 1 { lines.first() } else if it.is_short {
    block(above: 1em, breakable: false, lines.join() + end)
  } else {
    // A grid repeats its header at the top of each column into which it runs.
    block(above: 1em, grid(columns: 1fr, row-gutter: .6em, grid.header(lines.first()), lines.slice(1).join()))
    // Within the grid it would count as on the page where the entry begins.
    block(above: 0pt, height: 0pt, end)
  }
}

// The first headword is that of the first entry that has not ended before this page. Entries are counted, not
// listed, for each page: that would take time and memory by the square of the book's length.
#let running-head(headwords, language, before) = context {
  let foot = query(selector(<foot>).after(here())).at(0, default: none)
  let ended = counter(<end>).get().first() - before
  let begun = if foot == none { 0 } else { counter(<start>).at(foot.location()).first() - before }
  if 0 <= ended and ended < begun and begun <= headwords.len() {
    block(width: 100%, inset: (bottom: 4pt), stroke: (bottom: .4pt), {
      in-language(language, headwords.at(ended))
      h(1fr)
      in-language(language, headwords.at(begun - 1))
    })
  }
}
#let foot = align(center)[#metadata(none)<foot>#context counter(page).display()]

#let headwords(part) = part.letters.map(letter => letter.entries.map(entry => entry.lemma)).flatten()

// One index. `before` entries stand in the indices before it, and `opening` stands over its columns.
#let letters(part, before: 0, level: 1, opening: none) = {
  let columns-across = if part.a_tergo { calc.max(2, calc.floor(width * .8 / 37mm)) } else { 2 }
  let head = running-head(headwords(part), part.language, before)
  set page(columns: columns-across, footer: foot, numbering: "1", header: if opening == none { head } else {
    context if not query(heading.where(level: 1)).any(title => title.location().page() == here().page()) { head }
  })
  set columns(gutter: if part.a_tergo { 1em } else { 1.8em })
  show heading.where(level: level): it => block(width: 100%, above: 1.6em, below: .9em, sticky: true, align(center, text(size * 1.75, it.body)))
  if opening != none { place(top, scope: "parent", float: true, clearance: 2em, opening) }
  for letter in part.letters {
    heading(level: level, outlined: level == 1, bookmarked: true, piece(letter.heading))
    letter.entries.map(it => entry(it, part.language)).join()
  }
}

#let signs(list) = grid(columns: (auto, 1fr), column-gutter: 1em, row-gutter: .6em,
  ..list.items.map(((sign, meaning)) => (piece(sign), meaning)).flatten())

#let title-page(lines) = align(center, {
  v(1fr)
  text(2.8em, index.title)
  v(1.2em)
  line(length: 18%, stroke: .5pt)
  v(1.2em)
  text(1.6em, index.subtitle)
  v(5em)
  for credit in index.credits { par(spacing: 1.1em, text(1.15em, credit)) }
  v(2fr)
  for line in lines { par(spacing: .8em, line) }
})

#let usual(body) = {
  set document(title: index.title + ": " + index.subtitle, author: index.credits, keywords: index.imprint,
    description: index.imprint.join(". "))
  set page(width: width, height: height, margin: (inside: width * .115, outside: width * .085, top: 24mm, bottom: 22mm))
  set text(font: index.font, size: size, lang: index.interface, hyphenate: false, top-edge: .75em, bottom-edge: 0em)
  set par(leading: .6em, spacing: .6em, linebreaks: "simple")
  body
}
