# The tools are those of .venv, at the versions of constraints.txt: run `make lint` once first.
repos:
  - repo: local
    hooks:
      - id: ruff-check
        name: ruff check
        entry: .venv/bin/ruff check --fix
        language: system
        types: [python]
      - id: ruff-format
        name: ruff format
        entry: .venv/bin/ruff format
        language: system
        types: [python]
      - id: lint-imports
        name: layers and circles of imports
        entry: .venv/bin/lint-imports
        language: system
        files: ^(reportgen/.*\.py|pyproject\.toml)$
        pass_filenames: false
      - id: translations
        name: French catalogues
        entry: .venv/bin/python -m tools.translations
        language: system
        files: ^(reportgen|templates)/
        pass_filenames: false
