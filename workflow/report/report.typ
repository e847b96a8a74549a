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
  if above + below != "" {
    sym.wj + box({
      if above != "" { super(typographic: false, above) }
      if above != "" and below != "" { h(-0.33em) }
      if below != "" { sub(typographic: false, below) }
    })
  }
}
#let warning(body) = block(text(8.5pt, alarm, body), spacing: 0.6em)

// A footnote's letter and a closing parenthesis hang to the right of the digits.
#let entry((value, se, mark)) = {
  words(value)
  if mark != "" { box(width: 0pt, align(left, box(super(typographic: false, mark)))) }
  if se != "" { linebreak() + text(muted, se) + h(-0.28em) }
}

#let widest(items) = calc.max(0pt, ..items.map(item => measure(item).width)) + 0.5pt

// The widths of each group's columns. They share alike what their heading needs, in two or three lines.
#let widths-by-group(part) = {
  let own = part.is_text.enumerate().map(((n, _)) => calc.min(2.6in, widest((
    part.parts.at(n, default: ""), ..part.rows.map(row => entry(row.entries.at(n))),
  ))))
  for (name, longest-word, span) in part.groups {
    let (first, rest) = (own.slice(0, span), own.slice(span))
    let needed = calc.max(widest((words(longest-word),)), widest((words(name),)) / 2)
    (first.map(width => width + calc.max(0pt, needed - first.sum()) / span),)
    own = rest
  }
}

// Columns under one heading stand closer than the groups do. Labels wrap if the line is too short.
#let tabular(part) = {
  let (groups, full) = (widths-by-group(part), 6.7in)
  let widths = groups.flatten()
  let gaps = groups.map(group => (1.8, ..(1,) * (group.len() - 1))).flatten()
  let stub = widest((words(part.stub), ..part.rows.map(row => words(row.label))))
  let gap = calc.max(4.5pt, calc.min(10pt, (full - stub - widths.sum()) / gaps.sum()))
  stub = calc.min(stub, calc.max(0.8in, full - widths.sum() - gap * gaps.sum()))
  let sides = part.is_text.map(is_text => if is_text { left } else { right })
  let heads = part.groups.map(((name, _, span)) => table.cell(
    colspan: span,
    align: if span > 1 { bottom + center } else { auto },
    stroke: if span > 1 { (bottom: 0.3pt + gray) },
    align(bottom, words(name)),
  ))
  let rows = part.rows.map(row => {
    let cells = (words(row.label), ..row.entries.map(entry))
    if row.section == false { return cells }
    let title = table.cell(colspan: widths.len() + 1, inset: (top: 6pt), emph(words(row.section)))
    (table.header(level: 2, repeat: false, title), ..cells)
  })
  // The last rows stay together, so that none strays onto a page alone.
  let tail = part.rows.rev().position(row => row.section != false)
  let kept = calc.min(3, if tail == none { rows.len() - 1 } else { tail })
  table(
    columns: (stub, ..widths),
    column-gutter: gaps.map(size => size * gap),
    align: (left, ..sides),
    stroke: none,
    inset: (x: 0pt, y: 2pt),
    table.header(
      table.hline(stroke: 0.8pt),
      table.cell(align: bottom, words(part.stub)),
      ..heads,
      ..if part.parts.len() > 0 { ([], ..part.parts) },
      table.hline(stroke: 0.4pt),
    ),
    ..rows.slice(0, rows.len() - kept).flatten(),
    ..if kept > 0 { (table.footer(repeat: false, ..rows.slice(-kept).flatten()),) },
    table.hline(stroke: 0.8pt),
  )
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
    for (n, part) in item.table.blocks.enumerate() {
      set text(8.3pt, number-width: "tabular")
      set par(leading: 0.4em)
      if n > 0 { block(emph[#words(item.title), continued], above: 1.4em, below: 0.6em, sticky: true) }
      whole(context tabular(part))
    }
    block(par(leading: 0.45em, text(8pt, muted, words(item.table.notes))), above: 0.7em)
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

#block(above: 1.2em, text(8.5pt, muted)[
  #report.rule Another #report.not_compared numbers cannot be compared. `tables/scorecard.csv` has
  every number with its verdict or its reason.
])

= This run
#for (name, fact) in report.facts [#name: #fact \ ]

#for study in report.sections.filter(study => study.others.len() > 0) {
  pagebreak(weak: true)
  heading(study.title + if study.headline != none [: the other exhibits])
  for item in study.others { exhibit(item) }
}
