#import "style.typ": *
#show: styled.with(10pt)
#set page(width: 127mm, height: auto, margin: 5mm)
#set block(spacing: 4mm)

#let pill(mark, width: 100%) = {
  let color = mark-colors.at(mark.kind)
  let (fill, words) = if mark.kind == "night" { (color, white) } else if mark.kind in ("leave", "sick") {
    (none, color)
  } else { (color.lighten(82%).saturate(12%), color) }
  let written = text(fill: words, weight: "bold", size: if data.rtl { 1.05em } else { 0.8em }, {
    if mark.extra { "+" + mark.word } else { fitted(mark.word, 12.6mm, 5.2mm) }
  })
  box(width: width, height: 5.4mm, radius: 1.2mm, fill: fill, align(center + horizon, written))
}

#let with-post(mark) = (
  pill(mark),
  ..if mark.post != "" { (box(width: 100%, height: 5.4mm, align(center + horizon, text(size: 0.85em, fitted(mark.post, 13mm, 5.2mm)))),) },
)

#let day-cell(day) = block(
  width: 100%,
  radius: 1.6mm,
  inset: 1mm,
  stroke: 0.5pt + hairline,
  fill: if day.holiday { holiday-shade },
  height: 8mm + 6mm * calc.max(1.4, ..data.days.map(day => day.marks.map(with-post).flatten().len())),
  stack(
    spacing: 0.6mm,
    box(height: 5.4mm, inset: (x: 0.6mm), align(horizon, text(
      size: 1.15em,
      fill: if day.holiday { alert } else if day.marks == () { muted } else { ink },
      weight: if day.marks == () { "regular" } else { "bold" },
      day.number,
    ))),
    ..day.marks.map(with-post).flatten(),
  ),
)

#masthead(data.name, (data.heading.title, data.heading.unit))

#grid(
  columns: (1fr,) * 7,
  gutter: 1mm,
  ..data.weekdays.map(name => pad(y: 1mm, align(center, text(size: 0.82em, fill: muted, name)))),
  ..([],) * data.blanks,
  ..data.days.map(day-cell),
)

#text(size: 0.9em, key((
  ..data.legend.map(((mark, times)) => (pill(mark, width: 13mm), times)),
  ..if data.extra != "" { ((strong("+"), data.extra),) },
  (swatch(holiday-shade), data.holiday),
)))

#figures(data.figures)
