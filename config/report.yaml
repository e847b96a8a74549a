# How exhibits are printed (docs/report.md).
report:
  # true: figures without title and notes, which figures/ID.tex then sets as a LaTeX caption.
  bare_figures: false
