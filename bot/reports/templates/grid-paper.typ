#import "grid.typ": *
#show: styled.with(8.5pt)
#set page(paper: "a4", flipped: true, margin: (x: 8mm, y: 7mm))

#let longest = calc.max(..data.pages.map(sheet => sheet.lines.len()))
#let (name-width, title-width) = if data.job_title == "" { (36mm, none) } else { (30mm, 19mm) }

// On one line, to leave the height to the rows.
#let head(label) = grid(
  columns: (1fr, auto, 1fr),
  rows: 7mm,
  column-gutter: 1.5em,
  align: (start + horizon, center + horizon, end + horizon),
  layout(size => text(size: 13pt, weight: "bold", fill: accent, fitted(data.heading.unit, size.width, 7mm))),
  text(size: 13pt, weight: "bold", data.heading.title),
  stack(dir: if data.rtl { rtl } else { ltr }, spacing: 1.5em, text(fill: muted, label), edition),
)

#let signatures = grid(
  columns: data.signatures.map(_ => 1fr),
  rows: 13mm,
  column-gutter: 3mm,
  inset: 1.6mm,
  stroke: 0.7pt + muted,
  ..data.signatures.map(role => stack(spacing: 1.4mm, strong(role), text(size: 7pt, fill: muted, data.signature))),
)

#for sheet in data.pages {
  page(grid(
    rows: (auto, 1fr, auto, auto),
    columns: 1fr,
    row-gutter: 1.6mm,
    head(sheet.label),
    layout(size => {
      let row-height = calc.min(10mm, (size.height - head-height) / longest)
      set text(size: calc.min(9.5pt, 0.7 * row-height))
      roster(sheet.lines, 0, data.days.len(), row-height, name-width, 9.5mm, title-width: title-width)
    }),
    text(size: 7.5pt, grid-key),
    signatures,
  ))
}
