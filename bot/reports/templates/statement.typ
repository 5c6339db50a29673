#import "style.typ": *
#show: styled.with(9.5pt)
#set par(leading: 0.75em)

#let page-number = context str(here().page()).clusters().map(digit => data.digits.at(int(digit))).join()
#set page(
  paper: "a4",
  margin: (x: 14mm, top: 16mm, bottom: 18mm),
  footer: text(size: 7.5pt, fill: muted, grid(
    columns: (1fr, auto, auto, auto, auto),
    column-gutter: 2em,
    align: horizon,
    layout(size => fitted(data.heading.unit, size.width, 4mm)),
    data.heading.title, data.currency, data.heading.edition, page-number,
  )),
)

#let pale = accent.lighten(60%)
#let number(written) = text(dir: ltr, number-width: "tabular", written)

#let section(title, note: "", color: accent) = block(above: 7mm, below: 3mm, sticky: true, grid(
  columns: (1fr, auto),
  align: (start + bottom, end + bottom),
  text(size: 1.2em, weight: "bold", fill: color, typed(title)), text(size: 0.85em, fill: muted, note),
))

#let shares-chart(chart) = {
  section(chart.title, note: data.currency)
  grid(
    columns: (32mm, 1fr, auto, auto),
    column-gutter: 4mm,
    rows: 6mm,
    align: (start + horizon, start + horizon, right + horizon, right + horizon),
    ..chart.bars.map(bar => (
      fitted(bar.name, 32mm, 5.6mm),
      block(width: 100%, fill: wash, rect(width: 100% * bar.share, height: 3.6mm, fill: accent)),
      number(bar.amount),
      text(fill: muted, number(bar.percent)),
    )).flatten(),
  )
}

#let months-chart(chart) = block(breakable: false, above: 7mm, {
  let height = 28mm
  let bar(share, fill) = rect(width: 62%, height: height * share, fill: fill)
  section(chart.title, note: chart.note)
  set text(size: 8pt)
  align(center, grid(
    columns: chart.columns.map(_ => calc.min(24mm, 182mm / chart.columns.len())),
    align: center + bottom,
    ..chart.columns.map(column => stack(
      number(column.amount), 1.2mm, bar(column.rest, pale), bar(column.fixed, accent),
    )),
    grid.hline(stroke: 0.5pt + muted),
    ..chart.columns.map(column => pad(top: 1.5mm, stack(spacing: 1mm, column.month, text(fill: muted, column.year)))),
  ))
  align(center, key(((swatch(accent), chart.fixed), (swatch(pale), chart.rest))))
})

#let numeric(column) = column.kind in ("count", "time", "money")
#let money-size = 7.5pt
#let narrow-gap = 2.6mm

// The totals are a table's widest figures. Large ones would leave no room for the names on an upright page.
#let needs-wide-page(content) = content.columns.filter(column => column.kind in ("count", "time")).len() > 7 or content.note != "" and {
  let widths = content.totals.map(total => measure(text(size: money-size, strong(number(total)))).width + narrow-gap)
  widths.sum() > 142mm
}

#let figures-table(content, size, gap, room) = {
  let cell((column, written)) = if numeric(column) { number(written) } else {
    layout(size => fitted(written, size.width, 7mm))
  }
  let row(cells) = content.columns.zip(cells).map(cell)
  let figures = content.columns.filter(numeric).len()
  let figure = calc.min(36mm, room / figures)
  let widths = (code: 14mm, text: 1fr, count: figure, time: figure, money: auto)
  let last = content.rows.len() + 1
  section(content.title, note: content.note)
  set text(size: size)
  set par(leading: 0.45em)
  table(
    columns: content.columns.map(column => widths.at(column.kind)),
    align: content.columns.map(column => horizon + if numeric(column) { right } else { start }),
    inset: (x: gap / 2, y: if data.rtl { 1.3mm } else { 1.55mm }),
    fill: (_, y) => if y in (0, last) { wash },
    stroke: (_, y) => (bottom: if y in (0, last - 1) { 0.6pt + muted } else { 0.35pt + hairline }),
    table.header(..content.columns.map(column => context {
      // A long title is wrapped, or it would take the names' room.
      let title = strong(column.title)
      if column.kind == "money" and measure(title).width > 22mm { box(width: 20mm, title) } else { title }
    })),
    ..content.rows.map(row).flatten(),
    ..if content.totals != none { row(content.totals).map(strong) },
  )
}

#unit-masthead()
#block(above: 5mm, below: 6mm, line(length: 100%, stroke: 0.6pt + hairline))
#if data.total != "" { stack(
  spacing: 3.5mm,
  text(fill: muted, data.total_name),
  text(size: 25pt, weight: "bold", data.total),
  ..if data.change != "" { (text(size: 11pt, data.change),) },
) }
#block(above: 6mm, figures(data.figures))

#for chart in data.shares.filter(chart => chart.bars != ()) { shares-chart(chart) }
#if data.months != none { months-chart(data.months) }

#for notes in data.notes {
  section(notes.title, color: if notes.urgent { alert } else { accent })
  for sentence in notes.lines { block(spacing: 2.4mm, sentence) }
}

#let whole(content, ..style) = block(breakable: content.rows.len() > 24, above: 7mm, figures-table(content, ..style))

// The page turns once, so that small tables share it. The first stays with the summary if it can.
#context {
  let wide = data.tables.map(needs-wide-page)
  let upright = if true not in wide { wide.len() } else if wide.first() { 0 } else { 1 }
  for content in data.tables.slice(0, upright) {
    whole(content, if content.note == "" { 8.5pt } else { money-size }, narrow-gap, 126mm)
  }
  if true in wide {
    page(flipped: true, for content in data.tables.slice(upright) { whole(content, 8.5pt, 4mm, 210mm) })
  }
}
