# A no-break space after a colon inside braces, and a short month.
format: 1
report: {date: 31 déc. 2026}
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
scenarios:
  - {id: S1, fire: {at: 450 m, curve: hgv-30}}

# expect scenarios[id=S1].fire.at_m = 450
