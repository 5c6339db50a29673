// What all pages share. Every word comes translated in `data`.
#let data = json(bytes(sys.inputs.data))

#let ink = rgb("#1c2530")
#let muted = rgb("#5b6672")
#let hairline = rgb("#c9cfd6")
#let accent = rgb("#14606b")
#let alert = rgb("#8f1d21")
#let wash = rgb("#f3f6f7")
#let holiday-shade = rgb("#ece2de")

// Dark enough to print as black; a tint of each is its background on a calendar.
#let mark-colors = (
  morning: rgb("#8a5200"),
  evening: rgb("#14665a"),
  combined: rgb("#6a3480"),
  night: rgb("#1d3a7a"),
  on_call: rgb("#4d5a14"),
  leave: muted,
  sick: alert,
)

#let styled(size, body) = {
  set document(title: data.heading.title, date: none)
  set text(font: "Vazirmatn", size: size, fill: ink, lang: data.language, dir: if data.rtl { rtl } else { ltr })
  // Persian letters hang further under the line, and would otherwise sit low in their cells.
  set text(top-edge: 0.7em, bottom-edge: if data.rtl { -0.2em } else { 0em })
  body
}

#let reads-leftward(words) = words.contains(regex("^\P{L}*\p{Arabic}"))

// A user's words keep their own direction, so that `=1+1` is not turned round on a Persian page.
#let typed(words) = box({
  set text(dir: ltr)
  set text(dir: rtl, bottom-edge: -0.2em) if reads-leftward(words)
  align(if data.rtl { right } else { left }, words)
})

// A user's words in a fixed space: wrapped, then made smaller, and only then cut.
#let fitted(words, width, height) = context {
  let at(scale) = text(size: scale * text.size, { set par(leading: 0.25em); typed(words) })
  let fits(scale) = (
    measure(at(scale), width: width).height <= height
      and words.split().all(word => measure(text(size: scale * text.size, word)).width <= width)
  )
  let scale = (1, 0.9, 0.8, 0.7, 0.6, 0.5).find(fits)
  if scale != none { at(scale) } else { box(width: width, height: height, clip: true, align(top, at(0.5))) }
}

#let edition = if data.heading.draft {
  box(stroke: 0.9pt + alert, radius: 2pt, inset: (x: 0.6em, y: 0.4em), text(fill: alert, strong(data.heading.edition)))
} else {
  text(fill: muted, data.heading.edition)
}

// The head of a page: a large line that a user may have typed, a small one under it, and the edition opposite.
#let masthead(large, small, note: "") = grid(
  columns: (1fr, auto),
  column-gutter: 1.5em,
  align: (start + horizon, end + horizon),
  layout(size => stack(
    spacing: 0.7em,
    text(size: 1.75em, weight: "bold", fill: accent, fitted(large, size.width, 1.2 * 1.75 * text.size)),
    ..small.filter(words => words != "").map(words => text(size: 1.15em, fitted(words, size.width, 1.6 * text.size))),
  )),
  stack(spacing: 0.7em, edition, ..if note != "" { (text(fill: muted, note),) }),
)

#let unit-masthead(note: "") = if data.heading.unit == "" {
  masthead(data.heading.title, (), note: note)
} else {
  masthead(data.heading.unit, (data.heading.title,), note: note)
}

#let swatch(fill) = box(width: 1.1em, height: 1.1em, radius: 1.5pt, fill: fill, stroke: 0.4pt + hairline)

// Pairs of a sign and its meaning, which wrap as words do.
#let key(entries) = {
  set par(leading: 0.6em)
  let entry((sign, meaning)) = box(grid(columns: 2, rows: 1.4em, gutter: 0.4em, align: horizon, sign, meaning))
  entries.map(entry).join(h(1.3em, weak: true))
}

// Large numbers, each over its name, at most five in a row.
#let figures(pairs) = grid(
  columns: (1fr,) * if pairs.len() > 5 { 4 } else { pairs.len() },
  gutter: 0.6em,
  inset: (y: 0.9em),
  fill: (x, y) => if 4 * y + x < pairs.len() { wash },
  align: center,
  ..pairs.map(((value, name)) => stack(
    spacing: 0.6em,
    text(size: 1.6em, strong(value)),
    text(size: 0.82em, fill: muted, name),
  )),
)
