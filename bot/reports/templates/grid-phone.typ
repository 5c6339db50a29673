#import "grid.typ": *
#show: styled.with(10pt)
#set page(width: if data.in_halves { 176mm } else { 260mm }, height: auto, margin: 5mm)
#set block(spacing: 3.5mm)

// The totals stand beside the second half, so it gets fewer days.
#let middle = calc.ceil((data.days.len() + data.totals.len() + 1) / 2)
#let runs = if data.in_halves { ((0, middle), (middle, data.days.len())) } else { ((0, data.days.len()),) }

#for sheet in data.pages {
  page({
    unit-masthead(note: sheet.label)
    for (from, to) in runs {
      roster(sheet.lines, from, to, 5mm, 33mm, 10mm)
    }
    text(size: 8.5pt, grid-key)
  })
}
