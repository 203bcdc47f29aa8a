extends: 6-new-energy.yaml
new_energy: {release_rate: 7 kg/s}
