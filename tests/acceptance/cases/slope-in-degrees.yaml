# The message must ask for per cent: tan 2° is 3.49 %.
format: 1
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
  slope: 2°

# refuse tunnel.slope, %
