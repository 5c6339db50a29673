// The table of people by days, shared by the paper and the phone.
#import "style.typ": *

#let letter(mark) = {
  let color = mark-colors.at(mark.kind)
  let frame = if mark.extra { (stroke: 0.4pt + color, radius: 2pt, inset: (x: 0.14em)) } else { (:) }
  let post = if mark.post_number != "" { (pad(top: 0.5em, text(size: 0.68em, fill: ink, mark.post_number)),) }
  let code = text(fill: color, mark.letter)
  if mark.in_charge { code = box(stroke: (bottom: 1.1pt + ink), outset: (bottom: 0.1em), strong(code)) }
  let signs = stack(dir: if data.rtl { rtl } else { ltr }, spacing: 0.06em, code, ..post)
  box(height: 1.25em, ..frame, align(horizon, signs))
}

// A unit's own codes can be wider than a day's column.
#let narrowed(body) = layout(size => {
  let width = measure(body).width
  if width <= size.width - 0.5mm { body } else {
    scale((size.width - 0.5mm) / width * 100%, reflow: true, box(width: width, body))
  }
})

#let letters(marks) = if marks != () { narrowed(text(
  size: (1em, 1em, 0.7em).at(marks.len(), default: 0.55em),
  stack(dir: if data.rtl { rtl } else { ltr }, spacing: 0.1em, ..marks.map(letter)),
)) }

#let grid-key = key((
  ..data.legend.map(((mark, meaning)) => (letter(mark), meaning)),
  ..data.posts.map(((number, post)) => (text(size: 0.85em, strong(number)), typed(post))),
  (swatch(holiday-shade), data.holiday),
  (swatch(alert), data.short),
))

#let head-height = 8.5mm

#let code-width = {
  let people = data.pages.map(sheet => sheet.lines).join().filter(line => line.kind == "person")
  calc.min(16mm, 2.5mm + 1.5mm * calc.max(2, ..people.map(line => line.code.clusters().len())))
}

// `lines` for the days with indexes `from` up to `to`. The totals follow the month's last day.
#let roster(lines, from, to, row-height, name-width, total-width, title-width: none) = {
  let leading = (code-width, name-width, ..if title-width != none { (title-width,) })
  let first = leading.len()
  let days = data.days.slice(from, to)
  let totals = if to == data.days.len() { data.totals } else { () }
  let in-cell(words, width) = pad(x: 0.8mm, fitted(words, width - 1.6mm, 0.9 * row-height))

  let person(line) = (
    text(size: 0.8em, fill: muted, in-cell(line.code, code-width)),
    table.cell(align: start + horizon, in-cell(line.name, name-width)),
    ..if title-width != none {
      (table.cell(align: start + horizon, text(size: 0.85em, in-cell(line.job_title, title-width))),)
    },
    ..line.days.slice(from, to).map(letters),
    ..line.totals.slice(0, totals.len()).map(total => narrowed(if ":" in total { text(size: 0.85em, total) } else { total })),
  )
  let cover(line) = {
    let style = if line.kind == "present" { text.with(weight: "bold", size: 0.9em) } else {
      text.with(fill: if line.kind == "post" { ink } else { muted }, size: 0.85em)
    }
    let count((written, short)) = if short { table.cell(fill: alert, style(fill: white, written)) } else {
      style(written)
    }
    (
      table.cell(colspan: first, align: end + horizon, style(in-cell(line.name, leading.sum()))),
      ..line.days.slice(from, to).map(count),
      ..if totals != () { (table.cell(colspan: totals.len())[],) },
    )
  }
  let day-head(day) = text(
    fill: if day.holiday { alert } else { ink },
    stack(spacing: 1mm, strong(day.number), text(size: 0.75em, day.weekday)),
  )

  let (light, heavy) = (0.35pt + hairline.darken(25%), 0.7pt + muted)
  let day-at(x) = if x >= first { days.at(x - first, default: none) }
  let line-before(x) = if x == first or x == days.len() + first or (day-at(x) != none and day-at(x).starts_week) {
    heavy
  } else if x >= 2 { light }
  let line-above(y) = if y <= 1 or lines.at(y - 1).kind == "present" { heavy } else if (
    lines.at(y - 1).kind in ("person", "post")
  ) { light }

  block(stroke: heavy, inset: 0.35pt, breakable: false, table(
    columns: (..leading, ..days.map(_ => 1fr), ..totals.map(_ => total-width)),
    rows: (head-height, row-height),
    inset: 0pt,
    align: center + horizon,
    fill: (x, y) => if day-at(x) != none and day-at(x).holiday { holiday-shade } else if y == 0 { wash },
    stroke: (x, y) => (left: line-before(x), top: line-above(y)),
    table.header(
      [],
      table.cell(align: start + horizon, pad(x: 0.8mm, strong(data.name))),
      ..if title-width != none { (table.cell(align: start + horizon, pad(x: 0.8mm, strong(data.job_title))),) },
      ..days.map(day-head),
      ..totals.map(title => text(size: 6pt, strong(title))),
    ),
    ..lines.map(line => if line.kind == "person" { person(line) } else { cover(line) }).flatten(),
  ))
}
