"""The consultant's Markdown as HTML. `{{ name }}` looks a value up; all else stays text."""
