// One printed index. To change it, copy this file to your project's templates/pdf folder.
#import "entries.typ": *
#show: usual

#context [#metadata(query(<start>).map(entry => {
  let at = entry.location().position()
  (entry.value, (at.page, at.x.pt(), at.y.pt() - 26))
}).to-dict())<places>]

#title-page(index.imprint)

#page(columns: 2)[
  #set text(size: .92em)
  #show heading.where(level: 1): it => block(below: 1.2em, text(1.4em, weight: "regular", it.body))
  #show heading.where(level: 2): it => block(above: 1.8em, below: 1em, sticky: true, text(size, weight: "bold", it.body))
  #place(top, scope: "parent", float: true, clearance: 1.6em, heading(index.legend_title))
  #for list in index.legend {
    if list == index.legend.last() { colbreak() }
    heading(level: 2, bookmarked: false, list.heading)
    signs(list)
  }
]

#pagebreak(to: "odd", weak: true)
#counter(page).update(1)
#letters(index)
