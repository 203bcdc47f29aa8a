# The study that matches still.fds.
format: 1
tunnel: {name: Level tube, length: 300 m, area: 60 m², perimeter: 32 m, height: 6 m, lanes: {forward: 2}}
scenarios:
  - id: still
    duration: 5 min
    fire: {at: 150 m, curve: [[0 s, 0 MW], [60 s, 12 MW]]}
    air: {temperature: 15 °C}
    probes: [160 m, 170 m, 180 m, 190 m, 210 m, 230 m, 250 m, 270 m, 290 m]
