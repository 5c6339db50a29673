#import "grid.typ": *
#show: styled.with(8.5pt)
#set page(paper: "a4", flipped: true, margin: 9mm)

#let longest = calc.max(..data.pages.map(sheet => sheet.lines.len()))

#for sheet in data.pages {
  page(grid(
    rows: (auto, 1fr, auto),
    columns: 1fr,
    row-gutter: 3mm,
    unit-masthead(note: sheet.label),
    layout(size => {
      let row-height = calc.min(10mm, (size.height - head-height) / longest)
      set text(size: calc.min(9.5pt, 0.68 * row-height))
      roster(sheet.lines, 0, data.days.len(), row-height, 38mm, 10.5mm)
    }),
    text(size: 7.5pt, grid-key),
  ))
}
