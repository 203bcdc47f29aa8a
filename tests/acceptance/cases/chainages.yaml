# Chainages as drawings and road registers give them.
format: 1
tunnel:
  name: Test tube
  length: 2000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
scenarios:
  - id: A
    fire:
      at: PK 1,25
      curve: car-8
  - id: B
    fire:
      at: PR 1+50
      curve: car-8
  - id: C
    fire:
      at: PR 1+0250
      curve: car-8
  - id: D
    fire:
      at: Ch. 1+400
      curve: car-8

# expect scenarios[id=A].fire.at_m = 1250
# expect scenarios[id=B].fire.at_m = 1050
# expect scenarios[id=C].fire.at_m = 1250
# expect scenarios[id=D].fire.at_m = 1400
