// The PDF report. reporting/pdf.py writes content.json and the images beside a copy of this file.
#let report = json("content.json")
#let (accent, muted, alarm) = (rgb("#1f4e79"), rgb("#555555"), rgb("#a51c1c"))
#let colors = (
  exact: rgb("#1d6b45"), close: rgb("#74b492"), inconclusive: rgb("#c9c9c9"), differs: rgb("#c8502d"),
)

#set document(title: report.title, date: none)
#set page(paper: "us-letter", margin: (x: 0.9in, y: 0.7in), footer: context text(8pt, muted)[
  This run: #report.facts.Data, #report.facts.Scale scale. #h(1fr) #counter(page).display()
])
#set text(10.5pt, font: ("Libertinus Serif", "New Computer Modern"))
#show heading.where(level: 1): set text(15pt, accent)
#show heading.where(level: 2): set text(10.5pt)

// A label is a list of (text, subscript, superscript).
#let words(label) = for (body, below, above) in label {
  body
  if above != "" { super(typographic: false, above) }
  if above != "" and below != "" { h(-0.33em) }
  if below != "" { sub(typographic: false, below) }
}
#let warning(body) = block(text(8.5pt, alarm, body), spacing: 0.6em)

#let entry((value, se, mark)) = {
  words(value)
  if mark != "" { box(width: 0pt, super(typographic: false, mark)) }
  if se != "" { linebreak() + text(muted, se) + h(-0.28em) }
}

#let tabular(part) = {
  set text(8.3pt, number-width: "tabular")
  set par(leading: 0.4em)
  let count = part.is_text.len() + 1
  let heads = part.groups.map(((name, span)) => table.cell(
    colspan: span,
    align: bottom + if span > 1 { center } else { right },
    stroke: if span > 1 { (bottom: 0.3pt + gray) },
    block(width: calc.min(measure(words(name)).width + 1pt, 24pt + 34pt * span), words(name)),
  ))
  let rows = part.rows.map(row => {
    let cells = (words(row.label), ..row.entries.map(entry))
    if row.section == false { return cells }
    (table.header(level: 2, repeat: false, table.cell(colspan: count, inset: (top: 6pt), emph(words(row.section)))), ..cells)
  })
  let set-with(stub, gap) = table(
    columns: (stub, ..part.is_text.map(is_text => auto)),
    align: (left, ..part.is_text.map(is_text => if is_text { left } else { right })),
    stroke: none,
    inset: (x: gap, y: 2.1pt),
    table.header(
      table.hline(stroke: 0.8pt),
      table.cell(align: bottom, words(part.stub)),
      ..heads,
      ..if part.parts.len() > 0 { ([], ..part.parts) },
      table.hline(stroke: 0.4pt),
    ),
    ..rows.flatten(),
    table.hline(stroke: 0.8pt),
  )
  // A narrow table keeps its labels near its numbers; a wide one fills the line.
  let loose = set-with(auto, 8pt)
  if measure(loose).width < 6.6in { loose } else { set-with(1fr, 3.5pt) }
}
#set table.cell(breakable: false)

// What fits on a page stays whole; anything longer breaks, and repeats its heading.
#let whole(body) = layout(size => {
  block(body, breakable: measure(body, width: size.width).height > 9.5in)
})

#let exhibit(item, keep: whole) = block(above: 2em, keep({
  if item.image != none {
    place(hide(heading(level: 2, words(item.title))))
    image(item.image, width: 5.9in)
  } else {
    heading(level: 2, words(item.title))
    for said in item.table.warnings { block(sticky: true, warning(words(said))) }
    for part in item.table.blocks { whole(context tabular(part)) }
    block(text(8pt, muted, words(item.table.notes)), above: 0.6em, breakable: false)
  }
}))

#text(18pt, strong(report.title)) \
#text(12pt, muted, report.subtitle)

#if report.warning != "" { block(text(alarm, report.warning), fill: rgb("#fbf0ee"), inset: 8pt) }
#for (subject, sentences) in report.answer [#strong[#subject.] #words(sentences) #parbreak()]
#if report.figure != none { image(report.figure, width: 100%) }

#pagebreak()
#[
  #set text(8.3pt)
  #set par(leading: 0.42em)
  #show outline.entry.where(level: 1): it => block(strong(it), above: 0.9em, sticky: true)
  #heading(outlined: false)[Contents]
  #columns(2, outline(title: none, indent: 0.6em))
]
#pagebreak()

#for study in report.sections.filter(study => study.headline != none) {
  v(1.5em, weak: true)
  heading(study.title)
  par(study.question)
  if report.stored and study.standing.len() > 0 { warning[On the real surveys, not in this run:] }
  for (verdict, rows) in study.standing { block(text(9pt)[#strong[#verdict:] #words(rows).], spacing: 0.7em) }
  exhibit(study.headline, keep: body => body)
}

#pagebreak(weak: true)
= Scorecard
#if report.stored { warning[The stored results from the real surveys, not this run's.] }
#for (name, color) in colors [#box(fill: color, width: 0.8em, height: 0.8em) #name #h(1em)]
#let last = none
#for (study, kind, counts) in report.tallies {
  if study != last { block(strong(study), above: 1.2em, below: 0.6em, sticky: true) }
  last = study
  let found = counts.pairs().filter(((_, count)) => count > 0)
  block(spacing: 0.4em, text(9pt, grid(
    columns: (2.9in, ..found.map(((_, count)) => (count + 0.03 * counts.values().sum()) * 1fr)),
    inset: (y: 3pt),
    kind,
    ..found.map(((name, count)) => grid.cell(
      fill: colors.at(name),
      align: center,
      text(if name in ("exact", "differs") { white } else { black })[#count],
    )),
  )))
}

#text(8.5pt, muted)[
  #report.rule Another #report.not_compared numbers cannot be compared. `tables/scorecard.csv` has
  every number with its verdict or its reason.
]

= This run
#for (name, fact) in report.facts [#name: #fact \ ]

#for study in report.sections.filter(study => study.others.len() > 0) {
  pagebreak(weak: true)
  heading(study.title + if study.headline != none [: the other exhibits])
  for item in study.others { exhibit(item) }
}
